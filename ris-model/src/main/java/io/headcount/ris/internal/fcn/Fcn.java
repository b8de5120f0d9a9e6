package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.Ops;
import java.util.List;
import java.util.Optional;

/**
 * A fully convolutional network (FCN): all that the rest of the model knows of one. A new kind is
 * handed in through an {@link FcnProvider}.
 */
public interface Fcn extends Graph {
  Input IMAGE = new Input("image", 3, true);

  /**
   * The maps that boxes are read from. Each cell of one has a logit, then its distances to a box's
   * left, top, right and bottom, each as logits over whole numbers of strides.
   *
   * @param strides one for each map, finest first
   * @param bins the whole numbers for each distance
   */
  record SeedHead(List<Integer> strides, int bins) {
    public int channels() {
      return 1 + 4 * bins;
    }
  }

  /**
   * The layers that a crowd branch reads.
   *
   * @param graph from an image to those maps alone
   * @param maps at strides 4, 8, 16 and 32
   */
  record Backbone(Graph graph, List<Input> maps) {}

  /**
   * From normalised images, [batch, 3, rows, columns], to the paper's feature map <b>B</b>, then
   * the maps of any {@link #seedHead}, then those of the {@link #backbone} if the model has a crowd
   * branch.
   */
  <T> List<T> maps(Ops<T> ops, T image);

  /** The channels of the feature map. */
  int channels();

  /** The pixels from one cell of the feature map to the next. */
  int stride();

  /** An input's sides must be multiples of this. */
  int alignment();

  default Normalisation normalisation() {
    return Normalisation.IMAGENET;
  }

  /** Attention by windows needs one. */
  default Optional<SeedHead> seedHead() {
    return Optional.empty();
  }

  /** A crowd branch needs one. */
  default Optional<Backbone> backbone() {
    return Optional.empty();
  }

  /** Whether training teaches the first feature channel to tell instances from background. */
  default boolean learnsForeground() {
    return false;
  }

  @Override
  default List<Input> inputs() {
    return List.of(IMAGE);
  }

  @Override
  default <T> List<T> apply(Ops<T> ops, List<T> inputs) {
    return maps(ops, inputs.get(0));
  }
}
