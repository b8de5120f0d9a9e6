package io.headcount.ris.internal.postprocess;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.decoder.StepOutcome;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.seed.Seed;
import org.jspecify.annotations.Nullable;

/**
 * One step's outcome, before it becomes a mask.
 *
 * @param window in the pixels of the frame's first view
 * @param logits [rows, columns] over the window; positive inside the mask
 * @param reserved pixels that no other instance may take, so that this one is sure to have a mask
 */
@SuppressWarnings("ArrayRecordComponent")
public record Candidate(
    float score, Rect window, int rows, int columns, float[] logits, @Nullable Rect reserved) {
  /** Below any threshold, and finite so that it can be interpolated. */
  private static final float OUTSIDE = -20;

  public static Candidate of(StepOutcome step) {
    Seed seed = step.glimpse().seed();
    Rect head = seed == null ? null : seed.head();
    float score = seed == null || head == null ? Logits.sigmoid(step.scoreLogit()) : seed.score();
    return new Candidate(
        score, step.glimpse().window(), step.rows(), step.columns(), step.maskLogits(), head);
  }

  Candidate withScore(float value) {
    return new Candidate(value, window, rows, columns, logits, reserved);
  }

  /** The part of the window where the logits pass {@code floor}, with a cell's margin. */
  Rect extent(float floor) {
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
    float across = window.width() / columns;
    float down = window.height() / rows;
    return new Rect(
        window.left() + Math.max(0, left - 1) * across,
        window.top() + Math.max(0, top - 1) * down,
        window.left() + Math.min(columns, right + 2) * across,
        window.top() + Math.min(rows, bottom + 2) * down);
  }

  /** Where the head is if the mask is a person: in the middle of its top. */
  Head crown() {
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
      float at = position(region.x() + x, area.left(), area.width(), columns);
      lefts[x] = (int) at;
      shares[x] = at - lefts[x];
    }
    float[] blended = new float[columns + 1];
    blended[columns] = OUTSIDE;
    float[] row = new float[region.width()];
    for (int y = 0; y < region.height(); y++) {
      float at = position(region.y() + y, area.top(), area.height(), rows);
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

  private static float position(int pixel, float start, float length, int cells) {
    return Math.max(0, Math.min(cells - 1, (pixel + 0.5f - start) * cells / length - 0.5f));
  }
}
