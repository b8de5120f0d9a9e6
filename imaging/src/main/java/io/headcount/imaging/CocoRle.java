package io.headcount.imaging;

import java.util.stream.IntStream;

/**
 * COCO's run-length encoding, as {@code pycocotools.mask} reads and writes it: the lengths of
 * alternating runs of 0 and 1 down the frame's columns, starting with 0.
 *
 * <p>In the compressed form each length, from the fourth on as the difference to the one two
 * before, is a signed number in groups of five bits, one printable character to a group.
 */
public final class CocoRle {
  private static final int GROUP_BITS = 5;
  private static final int GROUP = 0x1f;
  private static final int SIGN = 0x10;
  private static final int MORE = 0x20;

  private CocoRle() {}

  /** The compressed {@code counts} string of a mask. */
  public static String encode(Mask mask) {
    int[] runs = runs(mask);
    StringBuilder text = new StringBuilder(runs.length * 2);
    for (int i = 0; i < runs.length; i++) {
      int rest = i > 2 ? runs[i] - runs[i - 2] : runs[i];
      boolean more = true;
      while (more) {
        int group = rest & GROUP;
        rest >>= GROUP_BITS;
        more = rest != ((group & SIGN) == 0 ? 0 : -1);
        text.append((char) ('0' + (more ? group | MORE : group)));
      }
    }
    return text.toString();
  }

  /**
   * The mask of a compressed {@code counts} string.
   *
   * @throws BadInputException if the string is not the encoding of a mask of this size
   */
  public static Mask decode(String counts, int width, int height) {
    int[] runs = new int[counts.length()];
    int size = 0;
    long value = 0;
    int shift = 0;
    for (int i = 0; i < counts.length(); i++) {
      int group = counts.charAt(i) - '0';
      if (group < 0 || group > (GROUP | MORE) || shift > Integer.SIZE) {
        throw new BadInputException("The RLE is damaged at character " + (i + 1) + ".");
      }
      value |= (long) (group & GROUP) << shift;
      shift += GROUP_BITS;
      if ((group & MORE) == 0) {
        value |= (group & SIGN) == 0 ? 0 : -1L << shift;
        runs[size] = (int) value + (size > 2 ? runs[size - 2] : 0);
        size++;
        value = 0;
        shift = 0;
      }
    }
    if (shift != 0) {
      throw new BadInputException("The RLE ends in the middle of a number.");
    }
    return decode(runs, size, width, height);
  }

  /**
   * The mask of an uncompressed {@code counts} list.
   *
   * @throws BadInputException if the runs do not fill a frame of this size
   */
  public static Mask decode(int[] runs, int width, int height) {
    return decode(runs, runs.length, width, height);
  }

  private static Mask decode(int[] runs, int size, int width, int height) {
    long total = 0;
    for (int i = 0; i < size; i++) {
      if (runs[i] < 0) {
        throw new BadInputException("The RLE has a run of negative length.");
      }
      total += runs[i];
    }
    if (width <= 0 || height <= 0 || total != (long) width * height) {
      throw new BadInputException(
          "The RLE covers " + total + " pixels, which is not " + width + "x" + height + ".");
    }
    if (total > ImageDecoder.MAX_PIXELS) {
      throw new BadInputException("The RLE covers more pixels than an image may have.");
    }
    Box box = bounds(runs, size, height);
    byte[] pixels = new byte[box.area()];
    int start = 0;
    for (int i = 0; i < size; i++) {
      for (int at = start; i % 2 == 1 && at < start + runs[i]; at++) {
        pixels[(at % height - box.y()) * box.width() + at / height - box.x()] = 1;
      }
      start += runs[i];
    }
    return Mask.of(width, height, box, pixels);
  }

  private static Box bounds(int[] runs, int size, int height) {
    Box box = Box.EMPTY;
    int start = 0;
    for (int i = 0; i < size; i++) {
      if (i % 2 == 1 && runs[i] > 0) {
        int first = start / height;
        int last = (start + runs[i] - 1) / height;
        box =
            box.span(
                first == last
                    ? new Box(first, start % height, 1, runs[i])
                    : new Box(first, 0, last - first + 1, height));
      }
      start += runs[i];
    }
    return box;
  }

  private static int[] runs(Mask mask) {
    Box box = mask.box();
    int height = mask.frameHeight();
    int total = mask.frameWidth() * height;
    // A run goes on from the foot of one column to the head of the next only in a full-height box.
    boolean wraps = box.height() == height;
    IntStream.Builder runs = IntStream.builder();
    boolean inside = false;
    int start = 0;
    for (int x = box.x(); x < box.right(); x++) {
      int end = wraps && x + 1 < box.right() ? box.bottom() : box.bottom() + 1;
      for (int y = box.y(); y < end; y++) {
        if (mask.contains(x, y) != inside) {
          inside = !inside;
          runs.add(x * height + y - start);
          start = x * height + y;
        }
      }
    }
    if (start < total) {
      runs.add(total - start);
    }
    return runs.build().toArray();
  }
}
