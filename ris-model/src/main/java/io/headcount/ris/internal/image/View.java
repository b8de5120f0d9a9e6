package io.headcount.ris.internal.image;

import io.headcount.imaging.Box;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import java.awt.image.BufferedImage;

/**
 * An image at a size that the FCN takes.
 *
 * @param bgr [height, width, 3]
 */
@SuppressWarnings("ArrayRecordComponent")
public record View(byte[] bgr, int width, int height) {
  /** Shares the picture's pixels. */
  public static View of(Picture picture) {
    BufferedImage image = picture.pixels();
    return new View(picture.bgr(), image.getWidth(), image.getHeight());
  }

  /** The same image with the given long side. */
  public View fitted(int longSide) {
    ImageSize size = sizeAt(longSide);
    return Resizer.resize(this, size.width(), size.height());
  }

  public View scaled(double factor) {
    return fitted((int) Math.round(factor * Math.max(width, height)));
  }

  /** The pixels of a region that lies within this view. */
  public View part(Box region) {
    int row = region.width() * 3;
    byte[] pixels = new byte[region.height() * row];
    for (int y = 0; y < region.height(); y++) {
      System.arraycopy(bgr, ((region.y() + y) * width + region.x()) * 3, pixels, y * row, row);
    }
    return new View(pixels, region.width(), region.height());
  }

  public ImageSize sizeAt(int longSide) {
    double scale = (double) longSide / Math.max(width, height);
    return new ImageSize(
        (int) Math.max(1, Math.round(width * scale)),
        (int) Math.max(1, Math.round(height * scale)));
  }

  /** Adds the colour at a point, interpolated between the four nearest pixels, to {@code sum}. */
  public void addColourAt(float x, float y, float[] sum) {
    float u = Math.max(0, Math.min(width - 1, x - 0.5f));
    float v = Math.max(0, Math.min(height - 1, y - 0.5f));
    int column = (int) u;
    int row = (int) v;
    int at = (row * width + column) * 3;
    int right = column < width - 1 ? 3 : 0;
    int below = row < height - 1 ? width * 3 : 0;
    float across = u - column;
    float down = v - row;
    for (int channel = 0; channel < 3; channel++, at++) {
      float upper = (bgr[at] & 0xff) * (1 - across) + (bgr[at + right] & 0xff) * across;
      float lower =
          (bgr[at + below] & 0xff) * (1 - across) + (bgr[at + below + right] & 0xff) * across;
      sum[channel] += upper + down * (lower - upper);
    }
  }
}
