package io.headcount.ris.internal.image;

import io.headcount.imaging.Box;

/** A rectangle by its edges, in pixels. Pixel (0, 0) spans 0 to 1. */
public record Rect(float left, float top, float right, float bottom) {
  public static Rect of(Box box) {
    return new Rect(box.x(), box.y(), box.right(), box.bottom());
  }

  public static Rect point(float x, float y) {
    return new Rect(x, y, x, y);
  }

  /** The smallest rectangle that holds both. */
  public Rect span(Rect other) {
    return new Rect(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  public float width() {
    return right - left;
  }

  public float height() {
    return bottom - top;
  }

  public float centreX() {
    return (left + right) / 2;
  }

  public float centreY() {
    return (top + bottom) / 2;
  }

  public float longSide() {
    return Math.max(width(), height());
  }

  public boolean contains(float x, float y) {
    return x >= left && x < right && y >= top && y < bottom;
  }

  public float iou(Rect other) {
    float across = Math.min(right, other.right) - Math.max(left, other.left);
    float down = Math.min(bottom, other.bottom) - Math.max(top, other.top);
    if (across <= 0 || down <= 0) {
      return 0;
    }
    return across * down / (width() * height() + other.width() * other.height() - across * down);
  }

  public Rect scaled(float x, float y) {
    return new Rect(left * x, top * y, right * x, bottom * y);
  }

  /** Moves the left and right edges out by {@code x}, the others by {@code y}. */
  public Rect grown(float x, float y) {
    return new Rect(left - x, top - y, right + x, bottom + y);
  }

  public Rect clipped(int width, int height) {
    return new Rect(
        clamp(left, width), clamp(top, height), clamp(right, width), clamp(bottom, height));
  }

  /** The whole pixels that this touches in a frame of the given size; at least one. */
  public Box pixels(int width, int height) {
    int x = (int) clamp(left, width - 1);
    int y = (int) clamp(top, height - 1);
    int across = (int) Math.ceil(clamp(right, width)) - x;
    int down = (int) Math.ceil(clamp(bottom, height)) - y;
    return new Box(x, y, Math.max(1, across), Math.max(1, down));
  }

  /** The nearest box of whole pixels, which may lie outside any frame; at least one pixel. */
  public Box rounded() {
    return new Box(
        Math.round(left),
        Math.round(top),
        Math.max(1, Math.round(width())),
        Math.max(1, Math.round(height())));
  }

  private static float clamp(float value, int limit) {
    return Math.max(0, Math.min(limit, value));
  }
}
