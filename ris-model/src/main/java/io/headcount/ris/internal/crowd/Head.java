package io.headcount.ris.internal.crowd;

import io.headcount.ris.internal.image.Rect;

/**
 * One person's worth of density, in the pixels of the frame's first view.
 *
 * @param height how tall the person would stand
 * @param score how much of one person the density puts at this point, from 0 to 1
 */
public record Head(float x, float y, float height, float score) {
  private static final float HEADS_PER_BODY = 7;
  private static final float BODY_ASPECT = 0.38f;

  public Head withScore(float value) {
    return new Head(x, y, height, value);
  }

  public float radius() {
    return height / HEADS_PER_BODY / 2;
  }

  /** Where the whole person would be if they stood upright. It may reach past the frame's edges. */
  public Rect body() {
    float halfWidth = BODY_ASPECT * height / 2;
    return new Rect(x - halfWidth, y - radius(), x + halfWidth, y - radius() + height);
  }

  /** Whether this is where the head of the person in {@code box} would be, and of a size to fit. */
  public boolean crowns(Rect box) {
    return Math.abs(x - box.centreX()) < 0.45f * box.width()
        && y > box.top() - radius()
        && y < box.top() + Math.max(0.25f * box.height(), 2.5f * radius())
        && box.height() < 1.8f * height;
  }
}
