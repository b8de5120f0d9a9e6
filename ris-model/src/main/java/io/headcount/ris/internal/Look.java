package io.headcount.ris.internal;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.seed.SeedMap;
import java.util.List;

/**
 * What the FCN made of one view.
 *
 * @param maps its outputs, each [1, channels, rows, columns]
 */
public record Look(View view, List<NDArray> maps) {
  public NDArray features() {
    return maps.get(0);
  }

  public List<NDArray> seedMaps() {
    return maps.subList(1, 1 + SeedMap.STRIDES.size());
  }

  /** Only a model with a crowd branch gives these. */
  public List<NDArray> backboneMaps() {
    return maps.subList(1 + SeedMap.STRIDES.size(), maps.size());
  }

  /** Only an adapted model of format version 1 has one. */
  public NDArray headMap() {
    return maps.get(1 + SeedMap.STRIDES.size());
  }
}
