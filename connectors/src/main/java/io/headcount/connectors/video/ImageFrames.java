package io.headcount.connectors.video;

import io.headcount.common.FileErrors;
import io.headcount.imaging.BadImageException;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Image files as frames, one a second. */
final class ImageFrames implements FrameReader {
  private static final Pattern MOTION_JPEG = Pattern.compile("(?i).*\\.mjpe?g");

  private final List<Path> files;
  private @Nullable FrameConverter converter;
  private int index = -1;

  ImageFrames(List<Path> files) {
    this.files = files;
  }

  static ImageFrames ofFolder(Path folder, Consumer<String> notes) {
    List<Path> images = new ArrayList<>();
    List<String> strays = new ArrayList<>();
    for (Path file : list(folder)) {
      String problem = problemWith(file);
      if (problem == null) {
        images.add(file);
      } else {
        strays.add("Passed over: " + problem);
      }
    }
    if (images.isEmpty()) {
      throw new BadInputException("The folder " + folder + " holds no image.");
    }
    strays.forEach(notes);
    return new ImageFrames(images);
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted(Comparator.comparing(Path::toString, NaturalOrder::compare)).toList();
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    }
  }

  private static @Nullable String problemWith(Path file) {
    if (!Files.isRegularFile(file)) {
      return file + " is not a file.";
    }
    try {
      ImageDecoder.size(file);
      return null;
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }

  /** Returns whether a file is one image, and throws if it can be neither that nor a video. */
  static boolean isImage(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException("Cannot read " + file + ": it is neither a file nor a folder.");
    }
    try {
      ImageDecoder.size(file);
      return !MOTION_JPEG.matcher(file.toString()).matches();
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
    return Duration.ofSeconds(index);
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
    return 1;
  }

  @Override
  public Picture picture(int neededLongSide) {
    return ImageDecoder.read(file(), neededLongSide);
  }

  @Override
  public EncodedFrame encode(int maxSide) {
    try {
      if (Files.size(file()) <= EncodedFrame.MAX_BYTES) {
        byte[] bytes = Files.readAllBytes(file());
        if (isJpegOrPng(bytes)) {
          ImageSize size = ImageDecoder.size(file());
          return new EncodedFrame(bytes, size.width(), size.height());
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(file(), e);
    }
    if (converter == null) {
      converter = new FrameConverter();
    }
    return converter.jpeg(picture(maxSide), maxSide);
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
