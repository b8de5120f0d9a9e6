package io.headcount.imaging;

/** A rectangle of whole pixels, with the origin at the top left of its frame. */
public record Box(int x, int y, int width, int height) {
  public static final Box EMPTY = new Box(0, 0, 0, 0);

  public Box {
    if (width < 0 || height < 0) {
      throw new IllegalArgumentException("A box cannot be " + width + "x" + height);
    }
  }

  /** The first column past the box. */
  public int right() {
    return x + width;
  }

  /** The first row past the box. */
  public int bottom() {
    return y + height;
  }

  public int area() {
    return width * height;
  }

  public boolean isEmpty() {
    return width == 0 || height == 0;
  }

  public boolean contains(int column, int row) {
    return column >= x && column < right() && row >= y && row < bottom();
  }

  /** The pixels that both boxes hold. */
  public Box intersect(Box other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    int right = Math.min(right(), other.right());
    int bottom = Math.min(bottom(), other.bottom());
    return right > left && bottom > top ? new Box(left, top, right - left, bottom - top) : EMPTY;
  }

  /** The smallest box that holds both. */
  public Box span(Box other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    int left = Math.min(x, other.x);
    int top = Math.min(y, other.y);
    int right = Math.max(right(), other.right());
    int bottom = Math.max(bottom(), other.bottom());
    return new Box(left, top, right - left, bottom - top);
  }
}
