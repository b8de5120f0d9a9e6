package io.headcount.connectors.video;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.site.Capture;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The frames of a video file. */
final class VideoFile implements FrameReader {
  /** A recording's last frame may stay on show for a while. */
  private static final Duration LAST_FRAME_SLACK = Duration.ofSeconds(1);

  private final Path file;
  private final Capture capture;
  private final Consumer<String> notes;
  private final Demuxer demuxer;
  private final VideoDecoder decoder;
  private final FrameConverter converter;
  private long framesRead;

  VideoFile(Path file, Capture capture, Consumer<String> notes) {
    this.file = file;
    this.capture = capture;
    this.notes = notes;
    try {
      demuxer = new Demuxer(Ffmpeg.openFile(file), false);
      decoder = new VideoDecoder(demuxer, capture.sourceFps());
    } catch (VideoException e) {
      throw unreadable(e.getMessage());
    }
    converter = new FrameConverter();
  }

  @Override
  public boolean next() {
    Deadline.start(null);
    if (decoder.next()) {
      if (framesRead++ == 0) {
        noteAGuessedRate();
      }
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
    whyItBreaksOff()
        .ifPresent(
            why -> notes.accept(file + " breaks off at frame " + framesRead + ": " + why + "."));
    return false;
  }

  private void noteAGuessedRate() {
    if (capture.sourceFps() == null && demuxer.isBare() && !decoder.codec().statesRate()) {
      notes.accept(
          "%s states no frame rate, so %d a second is a guess; give the camera a sourceFps in site.yaml."
              .formatted(file, Math.round(frameRate())));
    }
  }

  private Optional<String> whyItBreaksOff() {
    Truncation truncation = Truncation.of(file);
    if (truncation == Truncation.CUT
        || (truncation == Truncation.UNKNOWN && endsBeforeItsStatedLength())) {
      return Optional.of("the file ends before the recording does");
    }
    return decoder.lastWasDamaged()
        ? Optional.of("its last frame is not whole")
        : decoder.failure();
  }

  private boolean endsBeforeItsStatedLength() {
    Duration played =
        position().plus(LAST_FRAME_SLACK).plusMillis((long) (1000 / demuxer.frameRate()));
    return capture.sourceFps() == null
        && demuxer.statedLength().filter(length -> length.compareTo(played) > 0).isPresent();
  }

  private BadInputException unreadable(@Nullable String reason) {
    String cause =
        Truncation.of(file) == Truncation.CUT
            ? "it breaks off, and what is left cannot be played"
            : reason;
    return new BadInputException("Cannot read " + file + " as a video or an image: " + cause + ".");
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
  public Optional<String> creationTag() {
    return demuxer.tag("creation_time");
  }

  @Override
  public boolean isVideo() {
    return true;
  }

  @Override
  public String codec() {
    return decoder.codec().name();
  }

  @Override
  public double frameRate() {
    return Objects.requireNonNullElseGet(capture.sourceFps(), demuxer::frameRate);
  }

  @Override
  public Framed framed(int neededLongSide) {
    return converter.framed(decoder.frame(), capture, neededLongSide);
  }

  @Override
  public Picture wholePicture() {
    return converter.framed(decoder.frame(), capture.uncropped(), ImageDecoder.MAX_SIDE).picture();
  }

  @Override
  public EncodedFrame encode(int maxSide) {
    return converter.jpeg(decoder.frame(), capture, maxSide);
  }

  @Override
  public void close() {
    converter.close();
    decoder.close();
  }
}
