package io.headcount.imaging;

import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;

/**
 * An immutable set of pixels in a frame. Only its tight box is stored, a bit to a pixel, so memory
 * and every operation follow the size of the object and not of the frame.
 */
public final class Mask {
  private final int frameWidth;
  private final int frameHeight;
  private final Box box;
  private final int area;

  // Words are aligned to the frame's columns, so two masks are compared without shifting.
  private final long[] words;
  private final int firstWord;
  private final int wordsPerRow;

  private Mask(int frameWidth, int frameHeight, Box box, Box region, byte[] pixels) {
    this.frameWidth = frameWidth;
    this.frameHeight = frameHeight;
    this.box = box;
    firstWord = box.x() / Long.SIZE;
    wordsPerRow = box.isEmpty() ? 0 : (box.right() - 1) / Long.SIZE - firstWord + 1;
    words = new long[wordsPerRow * box.height()];
    int count = 0;
    for (int y = box.y(); y < box.bottom(); y++) {
      int source = (y - region.y()) * region.width() - region.x();
      int row = rowStart(y);
      for (int x = box.x(); x < box.right(); x++) {
        if (pixels[source + x] != 0) {
          words[row + x / Long.SIZE] |= 1L << x;
          count++;
        }
      }
    }
    area = count;
  }

  /**
   * The non-zero entries of {@code pixels}, which covers {@code region} row by row. Whatever lies
   * outside the frame is cut off.
   */
  public static Mask of(int frameWidth, int frameHeight, Box region, byte[] pixels) {
    if (pixels.length != (long) region.width() * region.height()) {
      throw new IllegalArgumentException(pixels.length + " pixels do not fill " + region);
    }
    Box visible = region.intersect(new Box(0, 0, frameWidth, frameHeight));
    Box tight = Box.EMPTY;
    for (int y = visible.y(); y < visible.bottom(); y++) {
      int row = (y - region.y()) * region.width() - region.x();
      int left = visible.x();
      int right = visible.right();
      while (left < right && pixels[row + left] == 0) {
        left++;
      }
      while (left < right && pixels[row + right - 1] == 0) {
        right--;
      }
      if (left < right) {
        tight = tight.span(new Box(left, y, right - left, 1));
      }
    }
    return new Mask(frameWidth, frameHeight, tight, region, pixels);
  }

  public static Mask empty(int frameWidth, int frameHeight) {
    return of(frameWidth, frameHeight, Box.EMPTY, new byte[0]);
  }

  /** Every pixel of a box that lies in the frame. */
  public static Mask filled(int frameWidth, int frameHeight, Box box) {
    byte[] pixels = new byte[box.area()];
    Arrays.fill(pixels, (byte) 1);
    return of(frameWidth, frameHeight, box, pixels);
  }

  /** The pixels that any of the masks holds. */
  public static Mask union(int frameWidth, int frameHeight, Collection<Mask> masks) {
    Box region = masks.stream().map(Mask::box).reduce(Box.EMPTY, Box::span);
    byte[] pixels = new byte[region.area()];
    masks.forEach(mask -> mask.paint(pixels, region, (byte) 1));
    return of(frameWidth, frameHeight, region, pixels);
  }

  public int frameWidth() {
    return frameWidth;
  }

  public int frameHeight() {
    return frameHeight;
  }

  /** The tight box; {@link Box#EMPTY} for an empty mask. */
  public Box box() {
    return box;
  }

  public int area() {
    return area;
  }

  public boolean isEmpty() {
    return area == 0;
  }

  public boolean contains(int x, int y) {
    return box.contains(x, y) && (words[rowStart(y) + x / Long.SIZE] >>> x & 1) != 0;
  }

  /** The number of pixels that both masks hold. */
  public int intersection(Mask other) {
    Box shared = box.intersect(other.box);
    int count = 0;
    for (int y = shared.y(); y < shared.bottom(); y++) {
      int mine = rowStart(y);
      int theirs = other.rowStart(y);
      for (int word = shared.x() / Long.SIZE; word <= (shared.right() - 1) / Long.SIZE; word++) {
        count += Long.bitCount(words[mine + word] & other.words[theirs + word]);
      }
    }
    return count;
  }

  /** Intersection over union; 0 when both masks are empty. */
  public double iou(Mask other) {
    int shared = intersection(other);
    return shared == 0 ? 0 : (double) shared / (area + other.area - shared);
  }

  /** This mask without the pixels of the other. */
  public Mask minus(Mask other) {
    if (intersection(other) == 0) {
      return this;
    }
    byte[] pixels = new byte[box.area()];
    paint(pixels, box, (byte) 1);
    other.paint(pixels, box, (byte) 0);
    return of(frameWidth, frameHeight, box, pixels);
  }

  /** Writes {@code value} at this mask's pixels into an array that covers {@code region}. */
  public void paint(byte[] pixels, Box region, byte value) {
    Box shared = box.intersect(region);
    for (int y = shared.y(); y < shared.bottom(); y++) {
      int target = (y - region.y()) * region.width() - region.x();
      int row = rowStart(y);
      for (int x = shared.x(); x < shared.right(); x++) {
        if ((words[row + x / Long.SIZE] >>> x & 1) != 0) {
          pixels[target + x] = value;
        }
      }
    }
  }

  private int rowStart(int y) {
    return (y - box.y()) * wordsPerRow - firstWord;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Mask mask
        && frameWidth == mask.frameWidth
        && frameHeight == mask.frameHeight
        && box.equals(mask.box)
        && Arrays.equals(words, mask.words);
  }

  @Override
  public int hashCode() {
    return Objects.hash(frameWidth, frameHeight, box, Arrays.hashCode(words));
  }

  @Override
  public String toString() {
    return "Mask[" + area + " pixels in " + box + " of " + frameWidth + "x" + frameHeight + "]";
  }
}
