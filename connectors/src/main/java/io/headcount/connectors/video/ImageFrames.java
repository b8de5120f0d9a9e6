package io.headcount.connectors.video;

import io.headcount.common.FileErrors;
import io.headcount.common.Placement;
import io.headcount.imaging.BadImageException;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import io.headcount.site.Capture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Image files as frames, one a second unless the capture has another rate. */
final class ImageFrames implements FrameReader {
  private static final Pattern MOTION_JPEG = Pattern.compile("(?i).*\\.mjpe?g");

  private final List<Path> files;
  private final Capture capture;
  private @Nullable FrameConverter converter;
  private int index = -1;

  ImageFrames(List<Path> files, Capture capture) {
    this.files = files;
    this.capture = capture;
  }

  /** Returns whether a file is one image, and throws if it can be neither that nor a video. */
  static boolean isImage(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException("Cannot read " + file + ": it is not a plain file.");
    }
    if (Heif.isHeif(file)) {
      return true;
    }
    if (MOTION_JPEG.matcher(file.toString()).matches() && file.toFile().length() > 0) {
      return false;
    }
    try {
      ImageDecoder.size(file);
      return true;
    } catch (BadImageException e) {
      return switch (e.reason()) {
        case NOT_AN_IMAGE -> false;
        case TOO_LARGE -> ImageDecoder.hasImageExtension(file);
        case EMPTY, DAMAGED, TOO_MANY_PIXELS -> throw e;
      };
    }
  }

  @Override
  public boolean next() {
    return ++index < files.size();
  }

  @Override
  public Duration position() {
    return Duration.ofNanos(Math.round(1e9 * index / frameRate()));
  }

  @Override
  public Path file() {
    return files.get(index);
  }

  @Override
  public boolean isVideo() {
    return false;
  }

  @Override
  public double frameRate() {
    return Objects.requireNonNullElse(capture.sourceFps(), 1.0);
  }

  @Override
  public String codec() {
    return "images";
  }

  @Override
  public Optional<String> creationTag() {
    return Optional.empty();
  }

  @Override
  public Picture wholePicture() {
    return framed(capture.uncropped(), ImageDecoder.MAX_SIDE).picture();
  }

  @Override
  public Framed framed(int neededLongSide) {
    return framed(capture, neededLongSide);
  }

  private Framed framed(Capture wanted, int neededLongSide) {
    if (wanted.reframes()) {
      return FrameConverter.asFrame(
          read(ImageDecoder.MAX_SIDE), frame -> converter().framed(frame, wanted, neededLongSide));
    }
    Picture picture = read(neededLongSide);
    return new Framed(picture, Placement.of(picture.width(), picture.height()));
  }

  @Override
  public EncodedFrame encode(int maxSide) {
    EncodedFrame asItIs = capture.reframes() ? null : asItIs();
    if (asItIs != null) {
      return asItIs;
    }
    Framed part = framed(maxSide);
    EncodedFrame jpeg =
        FrameConverter.asFrame(
            part.picture(), frame -> converter().jpeg(frame, Capture.PLAIN, maxSide));
    return new EncodedFrame(jpeg.image(), part.placement());
  }

  private @Nullable EncodedFrame asItIs() {
    try {
      byte[] bytes =
          Files.size(file()) <= EncodedFrame.MAX_BYTES ? Files.readAllBytes(file()) : new byte[0];
      if (!isJpegOrPng(bytes)) {
        return null;
      }
      ImageSize size = ImageDecoder.size(file());
      return new EncodedFrame(bytes, Placement.of(size.width(), size.height()));
    } catch (IOException e) {
      throw FileErrors.cannotRead(file(), e);
    }
  }

  private Picture read(int neededLongSide) {
    return Heif.isHeif(file())
        ? Heif.read(file(), converter())
        : ImageDecoder.read(file(), neededLongSide);
  }

  /** Plain images need no FFmpeg, which takes a moment to load. */
  private FrameConverter converter() {
    if (converter == null) {
      converter = new FrameConverter();
    }
    return converter;
  }

  private static boolean isJpegOrPng(byte[] bytes) {
    int magic = bytes.length < 2 ? 0 : Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
    return magic == 0xffd8 || magic == 0x8950;
  }

  @Override
  public void close() {
    if (converter != null) {
      converter.close();
    }
  }
}
