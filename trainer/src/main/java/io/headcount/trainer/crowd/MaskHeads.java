package io.headcount.trainer.crowd;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.internal.image.View;
import io.headcount.trainer.data.Sample;
import java.util.ArrayList;
import java.util.List;

/** Reads heads off people's masks or boxes: a head is the top of its mask. */
final class MaskHeads {
  /** A head's share of a standing person's height. */
  private static final float HEAD_SHARE = 0.14f;

  /** Someone wider than this, for their height, is seated, lying or partly hidden. */
  private static final float STANDING_ASPECT = 0.45f;

  /** In a box wider than this, for its height, the head may be anywhere along the top. */
  private static final float WIDEST_BOX = 0.7f;

  /** The same for a mask, which is then of someone who lies. */
  private static final float WIDEST_MASK = 1.5f;

  private static final int EDGE = 2;

  private MaskHeads() {}

  static CrowdImage of(Sample sample) {
    View view = View.of(sample.picture());
    List<LabelledHead> heads = new ArrayList<>();
    List<Mask> ignored = new ArrayList<>(List.of(sample.ignored()));
    for (Mask mask : sample.instances()) {
      Box box = mask.box();
      if (box.y() < EDGE
          || box.width() > (sample.boxed() ? WIDEST_BOX : WIDEST_MASK) * box.height()) {
        // The head may be out of the picture, or at either end.
        ignored.add(Mask.filled(view.width(), view.height(), box));
      } else {
        heads.add(head(mask));
      }
    }
    return new CrowdImage(view, heads, Mask.union(view.width(), view.height(), ignored));
  }

  private static LabelledHead head(Mask mask) {
    Box box = mask.box();
    boolean whole =
        box.width() < STANDING_ASPECT * box.height() && box.bottom() < mask.frameHeight() - EDGE;
    float depth =
        whole
            ? HEAD_SHARE * box.height()
            : (float) Math.min(box.height() / 2.0, 0.38 * Math.sqrt(mask.area()));
    double across = 0;
    double down = 0;
    int pixels = 0;
    for (int y = box.y(); y < box.y() + Math.max(1, depth); y++) {
      for (int x = box.x(); x < box.right(); x++) {
        if (mask.contains(x, y)) {
          across += x + 0.5;
          down += y + 0.5;
          pixels++;
        }
      }
    }
    return new LabelledHead(
        (float) (across / pixels), (float) (down / pixels), depth / HEAD_SHARE, whole ? 1 : 0.2f);
  }
}
