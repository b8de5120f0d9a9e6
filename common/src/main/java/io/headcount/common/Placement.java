package io.headcount.common;

import io.headcount.imaging.Box;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Mask;

/**
 * Where the analysed part of a frame lies in it.
 *
 * @param whole the upright frame's size, to which masks, boxes and zones refer
 */
public record Placement(ImageSize whole, Box part) {
  /** A frame that is analysed whole. */
  public static Placement of(int width, int height) {
    return new Placement(new ImageSize(width, height), new Box(0, 0, width, height));
  }

  public boolean isCropped() {
    return part.width() < whole.width() || part.height() < whole.height();
  }

  /** From the part's pixels to the frame's. */
  public Box place(Box box) {
    return new Box(box.x() + part.x(), box.y() + part.y(), box.width(), box.height());
  }

  /** From the part's pixels to the frame's. */
  public Mask place(Mask mask) {
    if (!isCropped()) {
      return mask;
    }
    byte[] pixels = new byte[mask.box().area()];
    mask.paint(pixels, mask.box(), (byte) 1);
    return Mask.of(whole.width(), whole.height(), place(mask.box()), pixels);
  }
}
