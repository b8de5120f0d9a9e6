package io.headcount.ris.internal.fcn;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.image.View;
import java.util.List;

/**
 * What the FCN made of one view.
 *
 * @param maps its outputs, each [1, channels, rows, columns]
 */
public record FcnOutput(Fcn fcn, View view, List<NDArray> maps) {
  public NDArray features() {
    return maps.get(0);
  }

  public List<NDArray> seedMaps() {
    return maps.subList(1, afterSeeds());
  }

  /** Only a model with a crowd branch gives these. */
  public List<NDArray> backboneMaps() {
    return maps.subList(afterSeeds(), maps.size());
  }

  /** Only an adapted model of format version 1 has one. */
  public NDArray headMap() {
    return maps.get(afterSeeds());
  }

  private int afterSeeds() {
    return 1 + fcn.seedHead().orElseThrow().strides().size();
  }
}
