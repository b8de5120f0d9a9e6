package io.headcount.ris.internal.postprocess;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.decoder.StepOutcome;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Logits;
import org.jspecify.annotations.Nullable;

/**
 * One step's outcome, before it becomes a mask.
 *
 * @param window in the pixels of the frame's first view
 * @param logits [rows, columns] over the window; positive inside the mask
 * @param reserved pixels that no other instance may take; only adapted models of version 1 have any
 */
@SuppressWarnings("ArrayRecordComponent")
public record Candidate(
    float score, Rect window, int rows, int columns, float[] logits, @Nullable Rect reserved) {
  /** Below any threshold, and finite so that it can be interpolated. */
  private static final float OUTSIDE = -20;

  public static Candidate of(StepOutcome step) {
    return new Candidate(
        Logits.sigmoid(step.scoreLogit()),
        step.glimpse().window(),
        step.rows(),
        step.columns(),
        step.maskLogits(),
        null);
  }

  public Candidate withScore(float value) {
    return new Candidate(value, window, rows, columns, logits, reserved);
  }

  /** The box of the mask's cells; it has no area if the mask is empty. */
  public Rect box() {
    return extent(0, 0);
  }

  /** The logit at a point, interpolated; far below 0 outside the window. */
  public float logitAt(float x, float y) {
    if (!window.contains(x, y)) {
      return OUTSIDE;
    }
    float across = position(x, window.left(), window.width(), columns);
    float down = position(y, window.top(), window.height(), rows);
    int at = (int) down * columns + (int) across;
    int right = across < columns - 1 ? 1 : 0;
    int below = down < rows - 1 ? columns : 0;
    float share = across - (int) across;
    float upper = logits[at] + share * (logits[at + right] - logits[at]);
    float lower = logits[at + below] + share * (logits[at + below + right] - logits[at + below]);
    return upper + (down - (int) down) * (lower - upper);
  }

  /** The mask's pixels in the view that it was found in. */
  public Mask mask(int width, int height) {
    Box region = extent(0).pixels(width, height);
    byte[] set = new byte[region.area()];
    upsample(
        region,
        1,
        1,
        (y, row) -> {
          for (int x = 0; x < row.length; x++) {
            set[y * row.length + x] = (byte) (row[x] > 0 ? 1 : 0);
          }
        });
    return Mask.of(width, height, region, set);
  }

  /** The part of the window where the logits pass {@code floor}, with a cell's margin. */
  public Rect extent(float floor) {
    return extent(floor, 1);
  }

  private Rect extent(float floor, int margin) {
    int left = columns;
    int top = rows;
    int right = -1;
    int bottom = -1;
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++) {
        if (logits[y * columns + x] > floor) {
          left = Math.min(left, x);
          right = Math.max(right, x);
          top = Math.min(top, y);
          bottom = y;
        }
      }
    }
    if (right < 0 && margin == 0) {
      return new Rect(window.centreX(), window.centreY(), window.centreX(), window.centreY());
    }
    float across = window.width() / columns;
    float down = window.height() / rows;
    return new Rect(
        window.left() + Math.max(0, left - margin) * across,
        window.top() + Math.max(0, top - margin) * down,
        window.left() + Math.min(columns, right + 1 + margin) * across,
        window.top() + Math.min(rows, bottom + 1 + margin) * down);
  }

  /** Where the head is if the mask is a person: in the middle of its top. */
  public Head crown() {
    Rect box = extent(0);
    float across = window.width() / columns;
    float down = window.height() / rows;
    // Of someone who is seated or half hidden, the width tells the size better.
    float height = Math.max(box.height(), 1.5f * box.width());
    float depth = Math.min(0.5f * box.height(), down + 0.15f * height);
    float x = box.centreX();
    float y = box.top();
    int cells = 1;
    for (int row = 0; row < rows && window.top() + (row + 0.5f) * down < box.top() + depth; row++) {
      for (int column = 0; column < columns; column++) {
        if (logits[row * columns + column] > 0) {
          x += window.left() + (column + 0.5f) * across;
          y += window.top() + (row + 0.5f) * down;
          cells++;
        }
      }
    }
    return new Head(x / cells, y / cells, height, score);
  }

  /** Receives the logits of one row of pixels. */
  @FunctionalInterface
  interface RowSink {
    void accept(int y, float[] logits);
  }

  /** Interpolates the logits over a region of an image that is the view scaled by these factors. */
  void upsample(Box region, float scaleX, float scaleY, RowSink sink) {
    Rect area = window.scaled(scaleX, scaleY);
    int[] lefts = new int[region.width()];
    float[] shares = new float[region.width()];
    for (int x = 0; x < lefts.length; x++) {
      float at = position(region.x() + x + 0.5f, area.left(), area.width(), columns);
      lefts[x] = (int) at;
      shares[x] = at - lefts[x];
    }
    float[] blended = new float[columns + 1];
    blended[columns] = OUTSIDE;
    float[] row = new float[region.width()];
    for (int y = 0; y < region.height(); y++) {
      float at = position(region.y() + y + 0.5f, area.top(), area.height(), rows);
      int above = ((int) at) * columns;
      int below = Math.min(rows - 1, (int) at + 1) * columns;
      for (int x = 0; x < columns; x++) {
        blended[x] = logits[above + x] + (at - (int) at) * (logits[below + x] - logits[above + x]);
      }
      for (int x = 0; x < row.length; x++) {
        row[x] = blended[lefts[x]] + shares[x] * (blended[lefts[x] + 1] - blended[lefts[x]]);
      }
      sink.accept(y, row);
    }
  }

  private static float position(float at, float start, float length, int cells) {
    return Math.max(0, Math.min(cells - 1, (at - start) * cells / length - 0.5f));
  }
}
