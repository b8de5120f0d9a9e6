package io.headcount.imaging;

import java.awt.image.BufferedImage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/**
 * Turns JPEG, PNG, WebP, BMP, GIF and TIFF files into upright BGR pictures, whatever their colour
 * model, depth, EXIF orientation or file name. Limits are checked on the header, before any pixel
 * is decoded. Every method is thread-safe, and throws {@link BadImageException} for what it
 * refuses.
 */
public final class ImageDecoder {
  public static final int MAX_BYTES = 64 << 20;
  public static final int MAX_PIXELS = 8192 * 8192;
  public static final int MAX_SIDE = 32_768;

  private static final Set<String> EXTENSIONS =
      Set.of("jpg", "jpeg", "jpe", "jfif", "png", "webp", "bmp", "gif", "tif", "tiff");

  // Reduced decoding drops pixels unfiltered, so it leaves twice what is needed to be averaged.
  private static final int OVERSAMPLING = 2;

  private static final int SIGNATURE_BYTES = 1024;

  private ImageDecoder() {}

  public static Picture decode(byte[] bytes) {
    return decode(bytes, MAX_SIDE);
  }

  /** Decodes with fewer pixels where that leaves at least {@code neededLongSide} of them. */
  public static Picture decode(byte[] bytes, int neededLongSide) {
    return decode(bytes, neededLongSide, "The image");
  }

  public static Picture read(Path file) {
    return read(file, MAX_SIDE);
  }

  /** As {@link #decode(byte[], int)}, with messages that name the file. */
  public static Picture read(Path file, int neededLongSide) {
    return decode(load(file), neededLongSide, file.toString());
  }

  /** The upright size, from the header alone. */
  public static ImageSize size(Path file) {
    byte[] bytes = load(file);
    return Exif.orientation(bytes)
        .upright(EncodedImage.open(bytes, file.toString(), EncodedImage::size));
  }

  /** The samples and palette exactly as stored, for images whose values are labels. */
  public static BufferedImage readUnconverted(Path file) {
    return EncodedImage.open(load(file), file.toString(), image -> image.pixels(1));
  }

  /** Whether the file's name ends, in either case, like that of an image. */
  public static boolean hasImageExtension(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return EXTENSIONS.contains(name.substring(name.lastIndexOf('.') + 1));
  }

  private static Picture decode(byte[] bytes, int neededLongSide, String subject) {
    if (neededLongSide <= 0) {
      throw new IllegalArgumentException("neededLongSide must be positive: " + neededLongSide);
    }
    return EncodedImage.open(
        bytes,
        subject,
        image -> {
          Orientation orientation = Exif.orientation(bytes);
          ImageSize size = orientation.upright(image.size());
          int spare = Math.max(size.width(), size.height()) / OVERSAMPLING / neededLongSide;
          int step = Math.min(spare, Math.min(size.width(), size.height()));
          return new Picture(orientation.upright(image.pixels(step)), size.width(), size.height());
        });
  }

  private static byte[] load(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      EncodedImage.requireByteLimit(Files.size(file), file.toString());
      // Videos come here too, to be told from images, and must not be read whole.
      in.mark(SIGNATURE_BYTES);
      EncodedImage.requireSignature(in.readNBytes(SIGNATURE_BYTES), file.toString());
      in.reset();
      return in.readAllBytes();
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "there is no such file or folder"
              : e instanceof AccessDeniedException
                  ? "permission denied"
                  : String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
      throw new BadInputException("Cannot read " + file + ": " + reason + ".", e);
    }
  }
}
