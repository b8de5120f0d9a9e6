package io.headcount.ris.internal.fcn;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.Tensors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the FCN made of one view. It belongs to one thread. */
public final class FcnOutput {
  private final Fcn fcn;
  private final View view;
  private final List<NDArray> maps;
  private @Nullable List<float[]> seedValues;

  /** Takes its outputs, each [1, channels, rows, columns]. */
  public FcnOutput(Fcn fcn, View view, List<NDArray> maps) {
    this.fcn = fcn;
    this.view = view;
    this.maps = maps;
  }

  public Fcn fcn() {
    return fcn;
  }

  public View view() {
    return view;
  }

  public List<NDArray> maps() {
    return maps;
  }

  /** The seed maps with their channels last, copied from the device once. */
  public List<float[]> seedValues() {
    if (seedValues == null) {
      seedValues = seedMaps().stream().map(map -> Tensors.floats(Tensors.cells(map))).toList();
    }
    return seedValues;
  }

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
