package io.headcount.trainer.crowd;

import io.headcount.imaging.Mask;
import io.headcount.ris.internal.image.View;
import java.util.List;

/**
 * An image with its labels, as the crowd branch learns from it.
 *
 * @param ignored where people may be whose heads are not labelled
 */
record CrowdImage(View view, List<LabelledHead> heads, Mask ignored) {
  CrowdImage(View view, List<LabelledHead> heads) {
    this(view, heads, Mask.empty(view.width(), view.height()));
  }
}
