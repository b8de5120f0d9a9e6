package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.Ops;
import java.util.List;

/**
 * A fully convolutional network. It takes normalised BGR images and gives the paper's feature map
 * <b>B</b> first, then any maps that seeds come from.
 */
public interface Fcn extends Graph {
  Input IMAGE = new Input("image", 3, true);

  <T> List<T> maps(Ops<T> ops, T image);

  @Override
  default List<Input> inputs() {
    return List.of(IMAGE);
  }

  @Override
  default <T> List<T> apply(Ops<T> ops, List<T> inputs) {
    return maps(ops, inputs.get(0));
  }

  /** The channels of the feature map. */
  int channels();

  /** The pixels from one cell of the feature map to the next. */
  int stride();

  /** An input's sides must be multiples of this. */
  int alignment();
}
