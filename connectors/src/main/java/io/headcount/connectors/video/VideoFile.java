package io.headcount.connectors.video;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Picture;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The frames of a video file. */
final class VideoFile implements FrameReader {
  private final Path file;
  private final Consumer<String> notes;
  private final VideoDecoder decoder;
  private final double frameRate;
  private long framesRead;

  VideoFile(Path file, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
    Deadline.start(null);
    try {
      // The prefix keeps a colon in the name from being read as a protocol.
      String url = "file:" + file.toAbsolutePath();
      Demuxer demuxer = new Demuxer(url, null, Map.of("protocol_whitelist", "file"), false);
      frameRate = demuxer.frameRate();
      decoder = new VideoDecoder(demuxer, 0);
    } catch (VideoException e) {
      throw unreadable(e.getMessage());
    }
  }

  @Override
  public boolean next() {
    Deadline.start(null);
    if (decoder.next()) {
      framesRead++;
      return true;
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Reading " + file + " was interrupted.");
    }
    if (framesRead == 0) {
      throw unreadable("no frame of it decodes");
    }
    if (decoder.damagedPackets() > 0) {
      notes.accept("Passed over " + decoder.damagedPackets() + " damaged frames of " + file + ".");
    }
    decoder
        .failure()
        .ifPresent(
            why -> notes.accept(file + " breaks off at frame " + framesRead + ": " + why + "."));
    return false;
  }

  private BadInputException unreadable(@Nullable String reason) {
    return new BadInputException(
        "Cannot read " + file + " as a video or an image: " + reason + ".");
  }

  @Override
  public Duration position() {
    return decoder.position();
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public boolean isVideo() {
    return true;
  }

  @Override
  public double frameRate() {
    return frameRate;
  }

  @Override
  public Picture picture(int neededLongSide) {
    return decoder.picture(neededLongSide);
  }

  @Override
  public EncodedFrame encode(int maxSide) {
    return decoder.encode(maxSide);
  }

  @Override
  public void close() {
    decoder.close();
  }
}
