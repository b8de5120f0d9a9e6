package io.headcount.app.segment;

import io.headcount.common.FileErrors;
import io.headcount.connectors.recording.Mp4Writer;
import io.headcount.imaging.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.UUID;

/** An MP4 that appears under its name only once it is whole. */
final class OverlayVideo implements AutoCloseable {
  private final Path file;
  private final Path partial;
  private final Mp4Writer writer;
  private boolean closed;

  OverlayVideo(Path file, double frameRate) {
    this.file = file;
    partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
    try {
      // Made here and not by FFmpeg, whose error would not say why it cannot be.
      Files.createFile(partial).toFile().deleteOnExit();
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
    writer = new Mp4Writer(partial, frameRate);
  }

  void write(Picture picture, Duration position) {
    try {
      writer.write(picture, position);
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
  }

  void finish() {
    try {
      writer.finish();
      close();
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      writer.close();
    }
  }
}
