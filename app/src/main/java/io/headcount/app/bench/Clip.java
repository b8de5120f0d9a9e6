package io.headcount.app.bench;

import io.headcount.connectors.ingest.IngestOptions;
import io.headcount.connectors.video.EncodedFrame;
import io.headcount.connectors.video.FrameReader;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Frames from the start of a video, encoded as ingest sends them.
 *
 * @param videoMillis the time to decode one frame of the video
 * @param jpegMillis the time to scale and encode one frame for Kafka
 */
record Clip(List<EncodedFrame> frames, double videoMillis, double jpegMillis) {
  private static final int MAX_FRAMES_READ = 900;
  private static final int FRAMES_KEPT = 24;

  static Clip read(Path video, Consumer<String> notes) {
    // The first pass finds the length, and warms up the decoder.
    int length = 0;
    try (FrameReader reader = FrameReader.open(video, notes)) {
      while (length < MAX_FRAMES_READ && reader.next()) {
        length++;
      }
    }
    if (length == 0) {
      throw new BadInputException(video + " has no frames.");
    }
    List<EncodedFrame> frames = new ArrayList<>();
    long decoding = 0;
    long encoding = 0;
    try (FrameReader reader = FrameReader.open(video, alreadyNoted -> {})) {
      long start = System.nanoTime();
      for (int frame = 0; frame < length && reader.next(); frame++) {
        long decoded = System.nanoTime();
        decoding += decoded - start;
        if (frame * FRAMES_KEPT >= frames.size() * length) {
          frames.add(reader.encode(IngestOptions.DEFAULTS.maxSide()));
          // The first frame also builds the scaler and the encoder.
          encoding += frame == 0 ? 0 : System.nanoTime() - decoded;
        }
        start = System.nanoTime();
      }
    }
    return new Clip(frames, decoding / 1e6 / length, encoding / 1e6 / (frames.size() - 1));
  }

  /** The clip repeats without end. */
  EncodedFrame frame(int number) {
    return frames.get(number % frames.size());
  }

  /** Decodes a frame as the job does. */
  Picture picture(int number, int neededLongSide) {
    EncodedFrame frame = frame(number);
    Picture decoded = ImageDecoder.decode(frame.image(), neededLongSide);
    ImageSize size = frame.placement().whole();
    return new Picture(decoded.pixels(), size.width(), size.height());
  }

  List<Picture> pictures(int neededLongSide) {
    return IntStream.range(0, frames.size()).mapToObj(i -> picture(i, neededLongSide)).toList();
  }

  double kilobytesPerFrame() {
    return frames.stream().mapToInt(frame -> frame.image().length).average().orElse(0) / 1000;
  }
}
