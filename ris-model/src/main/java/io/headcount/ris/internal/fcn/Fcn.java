package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.nn.Graph;

/**
 * A fully convolutional network. It takes normalised BGR images and gives the paper's feature map
 * <b>B</b> first, then any maps that seeds come from.
 */
public interface Fcn extends Graph {
  /** The channels of the feature map. */
  int channels();

  /** The pixels from one cell of the feature map to the next. */
  int stride();

  /** An input's sides must be multiples of this. */
  int alignment();
}
