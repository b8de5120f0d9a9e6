package io.headcount.ris.internal.overhead;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.Detections;
import io.headcount.ris.internal.postprocess.MaskPainter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings the tiles' people into the frame, and keeps one of each who was seen twice. */
public final class Seams {
  /** Two sightings are of one person if they share this much of the smaller. */
  private static final float SAME_PERSON = 0.4f;

  /** A head is compared as a square that reaches so many of its radii from its centre. */
  private static final float HEAD_REACH = 2;

  /** The most cells on a side of a mask in the frame. */
  private static final int MOST_CELLS = 64;

  /** A mask within so many pixels of its tile's border is taken to go on past it. */
  private static final float BORDER = 2;

  /** Who counts comes first, so that a lower minimum score only adds people. */
  private static final Comparator<Sighting> BEST_FIRST =
      Comparator.<Sighting, Boolean>comparing(one -> one.score < MaskPainter.CONFIDENT)
          .thenComparing(one -> one.outline == null)
          .thenComparing(Sighting::cutOff)
          .thenComparing(one -> -one.score);

  /**
   * An outline or a head, in the frame's pixels.
   *
   * @param column where it is in its tile
   */
  private record Sighting(
      Tile tile,
      float column,
      float score,
      boolean cutOff,
      Mask pixels,
      @Nullable Candidate outline,
      @Nullable Head head) {
    /**
     * Neighbours in one tile have been told apart already, unless they are at a ring's two ends.
     */
    boolean repeats(Sighting other) {
      int shared = pixels.intersection(other.pixels);
      return shared > SAME_PERSON * Math.min(pixels.area(), other.pixels.area())
          && (!tile.equals(other.tile)
              || Math.abs(tile.leanAt(column) - tile.leanAt(other.column)) > Math.PI);
    }
  }

  private Seams() {}

  /** Takes what was found in each tile. */
  public static Detections join(List<Tile> tiles, List<Detections> found, View frame) {
    List<Sighting> sightings = new ArrayList<>();
    for (int i = 0; i < tiles.size(); i++) {
      Tile tile = tiles.get(i);
      found.get(i).outlined().stream()
          .filter(outline -> tile.owns(outline.box()))
          .forEach(outline -> sightings.add(sighting(tile, outline, frame)));
      found.get(i).heads().stream()
          .filter(head -> tile.owns(Rect.point(head.x(), head.y())))
          .map(head -> sighting(tile, head, frame))
          .forEach(sightings::add);
    }
    sightings.sort(BEST_FIRST);
    List<Sighting> kept = new ArrayList<>();
    for (Sighting sighting : sightings) {
      if (!sighting.pixels.isEmpty() && kept.stream().noneMatch(sighting::repeats)) {
        kept.add(sighting);
      }
    }
    return Detections.above(
            0,
            kept.stream().flatMap(one -> Stream.ofNullable(one.outline)).toList(),
            kept.stream().flatMap(one -> Stream.ofNullable(one.head)).toList())
        .orTruncated(found.stream().anyMatch(Detections::truncated));
  }

  private static Sighting sighting(Tile tile, Head head, View frame) {
    Tile.Spot at = tile.toFrame(head.x(), head.y());
    Head placed =
        new Head(at.x(), at.y(), head.height() / tile.scale(), head.score(), tile.leanAt(head.x()));
    float reach = HEAD_REACH * placed.radius();
    boolean inFrame = new Rect(0, 0, frame.width(), frame.height()).contains(at.x(), at.y());
    Box square = inFrame ? Rect.point(at.x(), at.y()).grown(reach, reach).rounded() : Box.EMPTY;
    Mask pixels = Mask.filled(frame.width(), frame.height(), square);
    return new Sighting(tile, head.x(), head.score(), false, pixels, null, placed);
  }

  private static Sighting sighting(Tile tile, Candidate outline, View frame) {
    Rect box = outline.box();
    boolean cutOff =
        Math.min(box.left(), box.top()) < BORDER
            || box.right() > tile.width() - BORDER
            || box.bottom() > tile.height() - BORDER;
    Candidate placed = inFrame(tile, outline);
    Mask pixels = placed.mask(frame.width(), frame.height());
    return new Sighting(tile, box.centreX(), outline.score(), cutOff, pixels, placed, null);
  }

  /** Samples the logits anew, on a grid that lies square to the frame. */
  private static Candidate inFrame(Tile tile, Candidate outline) {
    Rect extent = outline.extent(0);
    Rect window =
        Stream.of(extent.left(), extent.centreX(), extent.right())
            .flatMap(
                u -> Stream.of(tile.toFrame(u, extent.top()), tile.toFrame(u, extent.bottom())))
            .map(at -> Rect.point(at.x(), at.y()))
            .reduce(Rect::span)
            .orElseThrow();
    float cell = outline.window().width() / outline.columns() / tile.scale();
    int columns = (int) Math.max(1, Math.min(MOST_CELLS, Math.ceil(window.width() / cell)));
    int rows = (int) Math.max(1, Math.min(MOST_CELLS, Math.ceil(window.height() / cell)));
    float[] logits = new float[rows * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        Tile.Spot at =
            tile.fromFrame(
                window.left() + (column + 0.5f) * window.width() / columns,
                window.top() + (row + 0.5f) * window.height() / rows,
                extent.centreX());
        logits[row * columns + column] = outline.logitAt(at.x(), at.y());
      }
    }
    return new Candidate(outline.score(), window, rows, columns, logits, null);
  }
}
