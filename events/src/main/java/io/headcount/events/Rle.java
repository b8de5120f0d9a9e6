package io.headcount.events;

import java.util.List;

/**
 * A mask in COCO's compressed run-length encoding, as {@code pycocotools.mask.decode} reads it.
 *
 * @param size the frame's height, then its width
 * @param counts the encoded runs, column by column
 */
public record Rle(List<Integer> size, String counts) {

  /** Checks that the size has two figures. */
  public Rle {
    size = List.copyOf(size);
    if (size.size() != 2) {
      throw new IllegalArgumentException("A mask's size is [height, width], not " + size + ".");
    }
  }

  /** Creates a mask for a frame of the given size. Height comes first, as in COCO. */
  public Rle(int height, int width, String counts) {
    this(List.of(height, width), counts);
  }
}
