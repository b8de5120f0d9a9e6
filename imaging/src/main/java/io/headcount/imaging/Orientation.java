package io.headcount.imaging;

import java.awt.image.BufferedImage;

/** The eight ways in which EXIF says that pixels are stored, in the order of their tag values. */
enum Orientation {
  UPRIGHT(false, false, false),
  MIRRORED(false, true, false),
  UPSIDE_DOWN(false, true, true),
  FLIPPED(false, false, true),
  TRANSPOSED(true, false, false),
  NEEDS_RIGHT_TURN(true, true, false),
  TRANSVERSE(true, true, true),
  NEEDS_LEFT_TURN(true, false, true);

  private final boolean swapsAxes;
  private final boolean mirrorsX;
  private final boolean mirrorsY;

  Orientation(boolean swapsAxes, boolean mirrorsX, boolean mirrorsY) {
    this.swapsAxes = swapsAxes;
    this.mirrorsX = mirrorsX;
    this.mirrorsY = mirrorsY;
  }

  static Orientation ofTag(int value) {
    return value >= 1 && value <= values().length ? values()[value - 1] : UPRIGHT;
  }

  ImageSize upright(ImageSize stored) {
    return swapsAxes
        ? new ImageSize(/* width= */ stored.height(), /* height= */ stored.width())
        : stored;
  }

  BufferedImage upright(BufferedImage stored) {
    if (this == UPRIGHT) {
      return stored;
    }
    ImageSize size = upright(new ImageSize(stored.getWidth(), stored.getHeight()));
    BufferedImage result = Bgr.blank(size.width(), size.height());
    byte[] from = Bgr.bytes(Bgr.from(stored));
    byte[] to = Bgr.bytes(result);
    int target = 0;
    for (int y = 0; y < size.height(); y++) {
      int v = mirrorsY ? size.height() - 1 - y : y;
      for (int x = 0; x < size.width(); x++) {
        int u = mirrorsX ? size.width() - 1 - x : x;
        int source = 3 * (swapsAxes ? u * size.height() + v : v * size.width() + u);
        to[target++] = from[source];
        to[target++] = from[source + 1];
        to[target++] = from[source + 2];
      }
    }
    return result;
  }
}
