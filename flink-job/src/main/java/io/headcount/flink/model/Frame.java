package io.headcount.flink.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.common.Placement;
import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.events.RejectEvent;
import io.headcount.imaging.BadImageException;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** A record with its camera and number read, whose image is not decoded yet. */
record Frame(String camera, long number, FrameRecord record) {
  /** Twice 4K. Such an image can take a worker for seconds. */
  private static final long LARGE_PIXELS = 4096 * 4096;

  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

  /** Reads a record's key and headers, and hands it to one of the two. */
  static void admit(FrameRecord record, Consumer<Frame> accepted, Consumer<RejectEvent> rejected) {
    String header = record.frameHeader();
    boolean numbered = header != null && NUMBER.matcher(header.strip()).matches();
    long number = header != null && numbered ? Long.parseLong(header.strip()) : record.offset();
    byte[] key = record.key();
    if (key == null || key.length == 0) {
      String message = "The record has no key; its key must be the camera's id.";
      rejected.accept(reject(null, number, record, RejectEvent.Cause.NO_KEY, message));
      return;
    }
    String camera = new String(key, UTF_8);
    if (key.length > FrameRecords.MAX_KEY_BYTES || !Arrays.equals(camera.getBytes(UTF_8), key)) {
      String message = "The key is not UTF-8 of at most " + FrameRecords.MAX_KEY_BYTES + " bytes.";
      rejected.accept(reject(null, number, record, RejectEvent.Cause.BAD_KEY, message));
    } else if (header != null && !numbered) {
      String message = "The frame header is not a decimal number from 0, of at most 18 digits.";
      rejected.accept(reject(camera, number, record, RejectEvent.Cause.BAD_FRAME_HEADER, message));
    } else {
      accepted.accept(new Frame(camera, number, record));
    }
  }

  private static RejectEvent reject(
      @Nullable String camera,
      long number,
      FrameRecord record,
      RejectEvent.Cause cause,
      String why) {
    Instant time = Instant.ofEpochMilli(record.timeMillis());
    return new RejectEvent(camera, number, time, cause, why, record.partition(), record.offset());
  }

  RejectEvent reject(BadImageException problem) {
    RejectEvent.Cause cause =
        switch (problem.reason()) {
          case EMPTY -> RejectEvent.Cause.EMPTY;
          case TOO_LARGE -> RejectEvent.Cause.TOO_LARGE;
          case TOO_MANY_PIXELS -> RejectEvent.Cause.TOO_MANY_PIXELS;
          case NOT_AN_IMAGE -> RejectEvent.Cause.NOT_AN_IMAGE;
          case DAMAGED -> RejectEvent.Cause.DAMAGED;
        };
    return reject(camera, number, record, cause, String.valueOf(problem.getMessage()));
  }

  Instant time() {
    return Instant.ofEpochMilli(record.timeMillis());
  }

  /** Whether it gives way to a newer frame under overload. */
  boolean skippable() {
    return record.live();
  }

  /** Reads the image's header. One that it cannot read counts as large. */
  boolean isLarge() {
    try (ImageInputStream input =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(image()))) {
      ImageReader reader = ImageIO.getImageReaders(input).next();
      try {
        reader.setInput(input, true, true);
        return (long) reader.getWidth(0) * reader.getHeight(0) > LARGE_PIXELS;
      } finally {
        reader.dispose();
      }
    } catch (IOException | RuntimeException unreadable) {
      return true;
    }
  }

  byte[] image() {
    return Objects.requireNonNullElse(record.image(), new byte[0]);
  }

  /**
   * Decodes the image, as a picture of the camera's own size where the headers give a sound one.
   */
  Outcome.Decoded decode(int neededLongSide) {
    Picture image = ImageDecoder.decode(image(), neededLongSide);
    Placement placement =
        FrameRecords.placement(
            record.sizeHeader(), record.cropHeader(), new ImageSize(image.width(), image.height()));
    Box part = placement.part();
    return new Outcome.Decoded(
        this, new Picture(image.pixels(), part.width(), part.height()), placement);
  }
}
