package io.headcount.analytics.tracking;

import io.headcount.events.Bbox;
import java.util.List;

/**
 * Where an outline may end before the person does.
 *
 * @param top whether it reaches the top border
 * @param bottom whether it reaches the bottom border
 * @param side -1 at the left border, 1 at the right one, and else 0
 * @param covered whether someone else stands where the rest of the legs would be
 */
record Cut(boolean top, boolean bottom, int side, boolean covered) {
  static final Cut NONE = new Cut(false, false, 0, false);

  /** A box is at the border when it ends this near to it, in frame heights. */
  private static final double BORDER = 0.005;

  static Cut of(Bbox box, List<Bbox> outlines, View view) {
    double pixel = view.pixel();
    boolean left = box.x() * pixel < view.topLeft().x() + BORDER;
    boolean right = (box.x() + box.width()) * pixel > view.bottomRight().x() - BORDER;
    return new Cut(
        box.y() * pixel < view.topLeft().y() + BORDER,
        box.footY() * pixel > view.bottomRight().y() - BORDER,
        (right ? 1 : 0) - (left ? 1 : 0),
        outlines.stream().anyMatch(other -> covers(other, box)));
  }

  private static boolean covers(Bbox other, Bbox box) {
    double shins = box.footY() + 0.1 * box.height();
    return Math.abs(other.footX() - box.footX()) < other.width() / 2.0 + box.width() / 4.0
        && other.y() < shins
        && other.footY() > shins;
  }
}
