package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An image whose pixels are labels: a palette index, a grey level of any depth, or a colour. Zero,
 * black and transparent are the background.
 */
final class LabelImage {
  static final int VOID_INDEX = 255;
  static final int VOID_COLOUR = 0xe0e0c0;

  private static final int MAX_LABELS = 4096;
  private static final int RGB = 0xffffff;

  private final Path file;
  private final BufferedImage image;
  private final int[] labels;

  private LabelImage(Path file, BufferedImage image) {
    this.file = file;
    this.image = image;
    int width = image.getWidth();
    int height = image.getHeight();
    labels = new int[width * height];
    if (isColour()) {
      image.getRGB(0, 0, width, height, labels, 0, width);
      for (int i = 0; i < labels.length; i++) {
        labels[i] = labels[i] >>> 24 == 0 ? 0 : labels[i] & RGB;
      }
    } else {
      image.getRaster().getSamples(0, 0, width, height, 0, labels);
    }
  }

  /** Reads the labels of {@code picture}, which must be of its size. */
  static LabelImage read(Path file, Picture picture) {
    BufferedImage image = ImageDecoder.readUnconverted(file);
    if (image.getWidth() != picture.width() || image.getHeight() != picture.height()) {
      throw new BadInputException(
          file
              + " is "
              + image.getWidth()
              + "x"
              + image.getHeight()
              + " but its image is "
              + picture.width()
              + "x"
              + picture.height()
              + ".");
    }
    return new LabelImage(file, image);
  }

  /** Whether labels are colours rather than numbers. */
  boolean isColour() {
    return image.getRaster().getNumBands() >= 3;
  }

  /** The colour in which a label shows, or -1 for a grey level. */
  int colourOf(int label) {
    if (image.getColorModel() instanceof IndexColorModel palette) {
      return palette.getRGB(label) & RGB;
    }
    return isColour() ? label : -1;
  }

  /** The pixels of each label but the background, by rising label. */
  SortedMap<Integer, Mask> regions() {
    SortedMap<Integer, Mask> regions = new TreeMap<>();
    boxes().forEach((label, box) -> regions.put(label, region(label, box)));
    return regions;
  }

  private SortedMap<Integer, Box> boxes() {
    SortedMap<Integer, Box> boxes = new TreeMap<>();
    int width = image.getWidth();
    int start = 0;
    for (int end = 1; end <= labels.length; end++) {
      if (end % width == 0 || labels[end] != labels[start]) {
        if (labels[start] != 0) {
          boxes.merge(
              labels[start], new Box(start % width, start / width, end - start, 1), Box::span);
        }
        start = end;
      }
      if (boxes.size() > MAX_LABELS) {
        throw new BadInputException(
            file + " has over " + MAX_LABELS + " values, so it is a photo or a smoothed mask.");
      }
    }
    return boxes;
  }

  private Mask region(int label, Box box) {
    byte[] pixels = new byte[box.area()];
    int target = 0;
    for (int y = box.y(); y < box.bottom(); y++) {
      for (int x = box.x(); x < box.right(); x++) {
        pixels[target++] = (byte) (labels[y * image.getWidth() + x] == label ? 1 : 0);
      }
    }
    return Mask.of(image.getWidth(), image.getHeight(), box, pixels);
  }
}
