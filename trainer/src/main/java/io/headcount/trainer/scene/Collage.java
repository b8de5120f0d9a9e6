package io.headcount.trainer.scene;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A scene being put together from photos and cut-outs, each drawn over what is there. */
final class Collage {

  private static final int MOST_SAMPLES_A_SIDE = 3;

  /** Less than this much of an instance in sight cannot fairly be asked for. */
  private static final double LEAST_VISIBLE_SHARE = 0.12;

  /** In pixels. A smaller scene is meant for smaller things, and gets a share of its side. */
  private static final int SHORTEST_INSTANCE = 11;

  private static final int SIDE_IN_SHORTEST_INSTANCES = 40;

  private final int width;
  private final int height;
  private final byte[] bgr;
  private final int[] labels;
  private final List<Double> wholeAreas = new ArrayList<>();

  /** Which of a photo's pixels to draw. */
  @FunctionalInterface
  interface Cut {
    Cut ALL = (x, y) -> true;

    boolean keeps(int x, int y);
  }

  Collage(int width, int height) {
    this.width = width;
    this.height = height;
    bgr = new byte[width * height * 3];
    labels = new int[width * height];
    Arrays.fill(bgr, Tint.GREY);
    Arrays.fill(labels, Scene.BACKGROUND);
  }

  /** Draws the part of a photo that {@code placement} brings into {@code region}. */
  void draw(Photo photo, AffineTransform placement, Box region, Cut cut, Tint tint) {
    double areaScale = Math.abs(placement.getDeterminant());
    int firstLabel = wholeAreas.size();
    photo.instances().forEach(mask -> wholeAreas.add(mask.area() * areaScale));
    // Several samples a pixel keep a shrunken photo from aliasing, and soften a cut-out's edge.
    int side =
        Math.min(
            MOST_SAMPLES_A_SIDE,
            Math.max(cut.equals(Cut.ALL) ? 1 : 2, (int) Math.ceil(0.7 / Math.sqrt(areaScale))));
    Sampler sampler = new Sampler(photo, placement, cut, side);
    Box area = region.intersect(new Box(0, 0, width, height));
    float[] colour = new float[3];
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int x = area.x(); x < area.right(); x++) {
        float cover = sampler.sample(x, y, colour);
        if (cover > 0) {
          tint.apply(colour);
          blend(y * width + x, colour, cover);
        }
        if (cover >= 0.5f) {
          labels[y * width + x] = sampler.label < 0 ? sampler.label : firstLabel + sampler.label;
        }
      }
    }
  }

  /** Numbers the instances that can be seen, and marks the slivers of others as ignored. */
  Scene finish() {
    int[] areas = new int[wholeAreas.size()];
    Box[] boxes = new Box[areas.length];
    Arrays.fill(boxes, Box.EMPTY);
    for (int pixel = 0; pixel < labels.length; pixel++) {
      int label = labels[pixel];
      if (label >= 0) {
        areas[label]++;
        if (!boxes[label].contains(pixel % width, pixel / width)) {
          boxes[label] = boxes[label].span(new Box(pixel % width, pixel / width, 1, 1));
        }
      }
    }
    List<Scene.Shown> shown = new ArrayList<>();
    int shortest =
        Math.min(SHORTEST_INSTANCE, Math.max(width, height) / SIDE_IN_SHORTEST_INSTANCES);
    int[] renumbered = new int[areas.length];
    for (int label = 0; label < areas.length; label++) {
      Rect box = Rect.of(boxes[label]);
      boolean fair =
          box.longSide() >= shortest && areas[label] >= LEAST_VISIBLE_SHARE * wholeAreas.get(label);
      renumbered[label] = fair ? shown.size() : Scene.IGNORED;
      if (fair) {
        shown.add(new Scene.Shown(box, areas[label]));
      }
    }
    Arrays.setAll(labels, pixel -> labels[pixel] < 0 ? labels[pixel] : renumbered[labels[pixel]]);
    return new Scene(new View(bgr, width, height), labels, shown);
  }

  private void blend(int pixel, float[] colour, float cover) {
    for (int channel = 0; channel < 3; channel++) {
      float mixed = cover * colour[channel] + (1 - cover) * (bgr[pixel * 3 + channel] & 0xff);
      bgr[pixel * 3 + channel] = (byte) Math.max(0, Math.min(255, (int) (mixed + 0.5f)));
    }
  }

  /** Looks up what a placed photo has at the collage's pixels. */
  private static final class Sampler {
    private final Photo photo;
    private final Cut cut;
    private final int side;
    private final double[] back = new double[6];

    /** The photo's label nearest to the middle of the last pixel sampled. */
    int label;

    Sampler(Photo photo, AffineTransform placement, Cut cut, int side) {
      this.photo = photo;
      this.cut = cut;
      this.side = side;
      try {
        placement.createInverse().getMatrix(back);
      } catch (NoninvertibleTransformException e) {
        throw new IllegalArgumentException(e);
      }
    }

    /** Sets {@code colour} and returns the share of the pixel that the photo covers. */
    float sample(int x, int y, float[] colour) {
      Arrays.fill(colour, 0);
      int kept = 0;
      for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
          kept += add(x + (column + 0.5) / side, y + (row + 0.5) / side, colour) ? 1 : 0;
        }
      }
      if (kept > 0) {
        for (int channel = 0; channel < 3; channel++) {
          colour[channel] /= kept;
        }
        int centre = pixelAt(sourceX(x + 0.5, y + 0.5), sourceY(x + 0.5, y + 0.5));
        label = centre >= 0 ? photo.labels()[centre] : label;
      }
      return (float) kept / (side * side);
    }

    private boolean add(double x, double y, float[] colour) {
      float u = sourceX(x, y);
      float v = sourceY(x, y);
      int pixel = pixelAt(u, v);
      if (pixel < 0) {
        return false;
      }
      label = photo.labels()[pixel];
      photo.view().addColourAt(u, v, colour);
      return true;
    }

    private int pixelAt(float u, float v) {
      boolean inside = u >= 0 && v >= 0 && u < photo.view().width() && v < photo.view().height();
      return inside && cut.keeps((int) u, (int) v)
          ? ((int) v) * photo.view().width() + (int) u
          : -1;
    }

    private float sourceX(double x, double y) {
      return (float) (back[0] * x + back[2] * y + back[4]);
    }

    private float sourceY(double x, double y) {
      return (float) (back[1] * x + back[3] * y + back[5]);
    }
  }
}
