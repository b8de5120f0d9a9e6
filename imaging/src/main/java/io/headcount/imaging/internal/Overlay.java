package io.headcount.imaging.internal;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Draws masks on a picture: a translucent fill under a solid, smooth outline. It works on the
 * pixels alone, so it needs neither a display nor fonts.
 */
public final class Overlay {
  /** The one colour of all heads, which no outline has. */
  public static final Color HEAD = new Color(0xffff00);

  private static final int[] PALETTE = {
    0x38bdf8, 0xfb923c, 0x4ade80, 0xf472b6, 0xfacc15, 0xa78bfa,
    0x2dd4bf, 0xf87171, 0xa3e635, 0x818cf8, 0xe879f9, 0xfdba74
  };
  private static final float FILL_OPACITY = 0.4f;
  private static final int PIXELS_PER_OUTLINE_PIXEL = 800;

  private Overlay() {}

  /** The colour for an instance's index or a track's id. Neighbouring numbers differ clearly. */
  public static Color colour(int number) {
    return new Color(PALETTE[Math.floorMod(number, PALETTE.length)]);
  }

  /** A new BGR image at the frame's own size, with each mask in the colour of its index. */
  public static BufferedImage draw(Picture picture, List<Mask> masks) {
    return draw(picture, masks, Overlay::colour);
  }

  /** As {@link #draw(Picture, List)}, with each mask's index mapped to its colour. */
  public static BufferedImage draw(Picture picture, List<Mask> masks, IntFunction<Color> colours) {
    Picture canvas = fullSizeCopy(picture);
    for (int i = 0; i < masks.size(); i++) {
      paint(canvas, masks.get(i), colours.apply(i));
    }
    return canvas.pixels();
  }

  private static Picture fullSizeCopy(Picture picture) {
    int width = picture.width();
    int height = picture.height();
    Picture copy = Picture.of(new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR));
    byte[] from = picture.bgr();
    byte[] to = copy.bgr();
    if (from.length == to.length) {
      System.arraycopy(from, 0, to, 0, to.length);
      return copy;
    }
    int columns = picture.pixels().getWidth();
    int rows = picture.pixels().getHeight();
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int source = y * rows / height * columns + x * columns / width;
        System.arraycopy(from, 3 * source, to, 3 * (y * width + x), 3);
      }
    }
    return copy;
  }

  private static void paint(Picture canvas, Mask mask, Color colour) {
    int radius = 1 + Math.max(canvas.width(), canvas.height()) / PIXELS_PER_OUTLINE_PIXEL / 2;
    Box box = mask.box();
    Box reach =
        new Box(
                box.x() - radius,
                box.y() - radius,
                box.width() + 2 * radius,
                box.height() + 2 * radius)
            .intersect(new Box(0, 0, canvas.width(), canvas.height()));
    byte[] bgr = canvas.bgr();
    for (int y = reach.y(); y < reach.bottom(); y++) {
      for (int x = reach.x(); x < reach.right(); x++) {
        float cover = cover(mask, x, y, radius);
        // Peaks where half of the neighbourhood is covered, which is on the mask's edge.
        float edge = 4 * cover * (1 - cover);
        float opacity = Math.max(edge * edge, FILL_OPACITY * cover);
        int at = 3 * (y * canvas.width() + x);
        bgr[at] = blend(bgr[at], colour.getBlue(), opacity);
        bgr[at + 1] = blend(bgr[at + 1], colour.getGreen(), opacity);
        bgr[at + 2] = blend(bgr[at + 2], colour.getRed(), opacity);
      }
    }
  }

  private static float cover(Mask mask, int x, int y, int radius) {
    int inside = 0;
    for (int dy = -radius; dy <= radius; dy += radius) {
      for (int dx = -radius; dx <= radius; dx += radius) {
        inside += mask.contains(x + dx, y + dy) ? 1 : 0;
      }
    }
    return inside / 9f;
  }

  private static byte blend(byte under, int over, float opacity) {
    return (byte) Math.round((under & 0xff) * (1 - opacity) + over * opacity);
  }
}
