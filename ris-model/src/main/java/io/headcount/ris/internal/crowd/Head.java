package io.headcount.ris.internal.crowd;

import io.headcount.ris.internal.image.Rect;

/**
 * One person's worth of density, in the pixels of the frame's first view.
 *
 * @param height how tall the person would stand
 * @param score how much of one person the density puts at this point, from 0 to 1
 * @param lean the radians clockwise by which the person is turned from upright
 */
public record Head(float x, float y, float height, float score, float lean) {
  private static final float HEADS_PER_BODY = 7;
  private static final float BODY_ASPECT = 0.38f;

  /** Of someone who stands upright in the picture. */
  public Head(float x, float y, float height, float score) {
    this(x, y, height, score, 0);
  }

  public Head withScore(float value) {
    return new Head(x, y, height, value, lean);
  }

  public float radius() {
    return height / HEADS_PER_BODY / 2;
  }

  /** Where the whole person would be if they stood. It may reach past the frame's edges. */
  public Rect body() {
    float halfWidth = BODY_ASPECT * height / 2;
    Rect upright = new Rect(x - halfWidth, y - radius(), x + halfWidth, y - radius() + height);
    if (lean == 0) {
      return upright;
    }
    float sin = (float) Math.sin(lean);
    float cos = (float) Math.cos(lean);
    float toMiddle = upright.centreY() - y;
    return Rect.point(x - sin * toMiddle, y + cos * toMiddle)
        .grown(
            Math.abs(cos) * halfWidth + Math.abs(sin) * height / 2,
            Math.abs(sin) * halfWidth + Math.abs(cos) * height / 2);
  }

  /** Whether this is where the head of the person in {@code box} would be, and of a size to fit. */
  public boolean crowns(Rect box) {
    return Math.abs(x - box.centreX()) < 0.45f * box.width()
        && y > box.top() - radius()
        && y < box.top() + Math.max(0.25f * box.height(), 2.5f * radius())
        && box.height() < 1.8f * height;
  }
}
