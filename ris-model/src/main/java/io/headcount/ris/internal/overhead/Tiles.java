package io.headcount.ris.internal.overhead;

import io.headcount.ris.Overhead;
import io.headcount.ris.internal.image.Rect;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Covers a frame with tiles. Near the nadir, where bending would stretch people, wedges are turned
 * upright. Further out, rings are bent straight, which wastes fewer pixels. A small plain view
 * takes those who are too large for either. Lengths are shares of the frame's long side.
 */
public final class Tiles {
  private static final int WEDGES = 6;

  /** How far from the nadir the wedges answer for people. */
  private static final float WEDGE_REACH = 0.12f;

  /** Each ring answers from its first radius to this many times that, and is true halfway. */
  private static final float RING_GROWTH = 1.9f;

  /** What a tile shows past those it answers for: half of a tall person's length and width. */
  private static final float HALF_LENGTH = 0.06f;

  private static final float HALF_WIDTH = 0.04f;

  /** Neighbours both answer for so much on either side of their seam, so that nobody is lost. */
  private static final float SEAM = 0.015f;

  /**
   * From this length on, the plain view answers for people in place of the wedges, at this scale.
   */
  private static final float LARGE = 0.18f;

  private static final float PLAIN_SCALE = 0.5f;

  /** The tiles are shrunk until together they have at most so many times the frame's pixels. */
  private static final float MOST_PIXELS = 2.4f;

  private static final float SHRINKING = 0.98f;

  /** The directions in which the frame's edge is looked for. */
  private static final int RAYS = 180;

  private final Tile.Spot nadir;
  private final Rect frame;
  private final float side;

  private Tiles(Overhead overhead, int width, int height) {
    nadir = new Tile.Spot((float) overhead.x() * width, (float) overhead.y() * height);
    frame = new Rect(0, 0, width, height);
    side = frame.longSide();
  }

  /** For a frame of this size. */
  public static List<Tile> around(Overhead overhead, int width, int height) {
    Tiles layout = new Tiles(overhead, width, height);
    List<Tile> tiles = new ArrayList<>(layout.wedges());
    tiles.addAll(layout.rings());
    Tile plain = layout.plain();
    double room = MOST_PIXELS * plain.scaled(1).pixels() - plain.pixels();
    while (tiles.stream().mapToDouble(Tile::pixels).sum() > room
        && tiles.get(0).scale() > PLAIN_SCALE) {
      tiles.replaceAll(tile -> tile.scaled(tile.scale() * SHRINKING));
    }
    tiles.add(plain);
    return tiles;
  }

  private List<Tile> wedges() {
    float reach = (WEDGE_REACH + SEAM) * side;
    float spread = (float) Math.tan(Math.PI / WEDGES);
    float half = WEDGE_REACH * side * spread + HALF_WIDTH * side;
    Rect area = new Rect(-half, -(WEDGE_REACH + HALF_LENGTH) * side, half, HALF_LENGTH * side);
    Predicate<Rect> inWedge =
        box ->
            box.longSide() < LARGE * side
                && box.centreY() >= -reach
                && box.centreY() <= SEAM * side
                && Math.abs(box.centreX()) <= Math.max(0, -box.centreY()) * spread + SEAM * side;
    return IntStream.range(0, WEDGES)
        .mapToObj(i -> new Tile(nadir, (float) (2 * Math.PI * i / WEDGES), 0, area, 1, inWedge))
        .filter(this::answersInFrame)
        .toList();
  }

  private boolean answersInFrame(Tile wedge) {
    for (int v = 0; v < wedge.height(); v += 4) {
      for (int u = 0; u < wedge.width(); u += 4) {
        Tile.Spot at = wedge.toFrame(u, v);
        if (frame.contains(at.x(), at.y()) && wedge.owns(Rect.point(u, v))) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Tile> rings() {
    List<Reach> rays = IntStream.range(0, RAYS).mapToObj(this::reach).toList();
    float furthest = (float) rays.stream().mapToDouble(Reach::far).max().orElseThrow();
    List<Tile> arcs = new ArrayList<>();
    for (float inner = WEDGE_REACH * side; inner + SEAM * side < furthest; inner *= RING_GROWTH) {
      arcs.addAll(arcs(rays, inner, inner * RING_GROWTH));
    }
    return arcs;
  }

  /** The stretches of a ring that pass through the frame. */
  private List<Tile> arcs(List<Reach> rays, float inner, float outer) {
    IntPredicate inFrame =
        ray -> rays.get(ray % RAYS).far > inner + SEAM * side && rays.get(ray % RAYS).near < outer;
    int gap = IntStream.range(0, RAYS).filter(inFrame.negate()).findFirst().orElse(0);
    List<Tile> arcs = new ArrayList<>();
    for (int end = gap; end < gap + RAYS; end++) {
      int first = end;
      Reach all = new Reach(outer, inner);
      for (; end < gap + RAYS && inFrame.test(end); end++) {
        Reach ray = rays.get(end % RAYS);
        all = new Reach(Math.min(all.near, ray.near), Math.max(all.far, ray.far));
      }
      if (end > first) {
        arcs.add(arc(first, end, all, inner, outer));
      }
    }
    return arcs;
  }

  private Tile arc(int firstRay, int endRay, Reach inFrame, float inner, float outer) {
    float bend = (float) Math.sqrt(Math.max(inner, inFrame.near) * Math.min(outer, inFrame.far));
    float half = angle(endRay - firstRay) / 2 * bend;
    float margin = HALF_LENGTH * side;
    Rect area =
        new Rect(
                -half,
                -Math.min(outer + margin, inFrame.far),
                half,
                -Math.max(inner - margin, inFrame.near))
            .grown(HALF_WIDTH * side, 0);
    Rect own = new Rect(-half, -outer, half, -inner).grown(SEAM * side, SEAM * side);
    return new Tile(
        nadir,
        angle(firstRay + endRay - 1) / 2,
        bend,
        area,
        1,
        box -> own.contains(box.centreX(), box.centreY()));
  }

  /** Someone who is large and stands within their own length of the nadir has no clear way up. */
  private Tile plain() {
    return new Tile(
        nadir,
        0,
        0,
        new Rect(-nadir.x(), -nadir.y(), frame.right() - nadir.x(), frame.bottom() - nadir.y()),
        PLAIN_SCALE,
        box -> box.longSide() >= Math.max(LARGE * side, Math.hypot(box.centreX(), box.centreY())));
  }

  /** The distances from the nadir between which a ray lies in the frame. */
  private record Reach(float near, float far) {}

  private Reach reach(int ray) {
    Reach across = reach(nadir.x(), (float) Math.sin(angle(ray)), frame.right());
    Reach down = reach(nadir.y(), (float) -Math.cos(angle(ray)), frame.bottom());
    float near = Math.max(0, Math.max(across.near, down.near));
    float far = Math.min(across.far, down.far);
    return near < far ? new Reach(near, far) : new Reach(Float.MAX_VALUE, 0);
  }

  private static Reach reach(float start, float step, float length) {
    float slope = step == 0 ? Float.MIN_NORMAL : step;
    float toFirst = -start / slope;
    float toLast = (length - start) / slope;
    return new Reach(Math.min(toFirst, toLast), Math.max(toFirst, toLast));
  }

  private static float angle(int rays) {
    return (float) (2 * Math.PI * rays / RAYS);
  }
}
