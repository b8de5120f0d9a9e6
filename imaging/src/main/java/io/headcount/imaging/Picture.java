package io.headcount.imaging;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;

/**
 * An upright frame.
 *
 * @param pixels of type {@link BufferedImage#TYPE_3BYTE_BGR}; smaller than the frame where the
 *     decoder was told that fewer pixels would do
 * @param width the frame's own width, to which masks and boxes refer
 * @param height the frame's own height
 */
public record Picture(BufferedImage pixels, int width, int height) {
  public Picture {
    if (width <= 0 || height <= 0) {
      throw new IllegalArgumentException("A frame cannot be " + width + "x" + height);
    }
    pixels = Bgr.from(pixels);
  }

  /** A picture of an image of any type. Pixels that are already plain BGR are not copied. */
  public static Picture of(BufferedImage image) {
    return new Picture(image, image.getWidth(), image.getHeight());
  }

  /** The bytes behind {@link #pixels()}, not a copy: blue, green, red, row by row, no padding. */
  public byte[] bgr() {
    return ((DataBufferByte) pixels.getRaster().getDataBuffer()).getData();
  }
}
