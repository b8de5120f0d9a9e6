package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The density branch: it merges the backbone's maps, coarse to fine, and says of each cell how many
 * heads lie in it and how tall their owners are.
 *
 * <p>Its one output is [batch, 2, rows, columns] at a stride of {@value #STRIDE}. The softplus of
 * channel 0 is the heads in the cell. Channel 1 is the log of a standing person's height in pixels,
 * over {@value #TYPICAL_HEIGHT}.
 */
public final class CrowdBranch implements Graph {
  public static final int STRIDE = 4;
  public static final float TYPICAL_HEIGHT = 64;

  private final List<Input> backboneMaps;
  private final List<Level> coarseToFine;
  private final Conv output;

  public CrowdBranch(Layers layers, List<Input> backboneMaps) {
    this.backboneMaps = backboneMaps;
    coarseToFine =
        List.of(
            Level.declare(layers, backboneMaps, 3, 96, 1, 96),
            Level.declare(layers, backboneMaps, 2, 96, 2, 64),
            Level.declare(layers, backboneMaps, 1, 64, 2, 32),
            Level.declare(layers, backboneMaps, 0, 32, 1, 32));
    output = layers.conv(Architecture.Crowd.PREFIX + "output", 32, 2, 1);
  }

  public Conv output() {
    return output;
  }

  /** Each adapted camera has a branch of its own. */
  @Override
  public boolean isOneOfMany() {
    return true;
  }

  @Override
  public List<Input> inputs() {
    return backboneMaps;
  }

  @Override
  public <T> List<T> apply(Ops<T> ops, List<T> backbone) {
    T map = coarseToFine.get(0).apply(ops, backbone, null);
    for (Level level : coarseToFine.subList(1, coarseToFine.size())) {
      map = level.apply(ops, backbone, map);
    }
    return List.of(ops.conv(output, map));
  }

  /** Adds one of the backbone's maps to what the coarser level made, and refines the sum. */
  private record Level(int stage, Conv lateral, List<Conv> residuals, @Nullable Conv narrow) {
    static Level declare(
        Layers layers, List<Input> maps, int stage, int width, int depth, int outputs) {
      String name = Architecture.Crowd.PREFIX + (STRIDE << stage);
      return new Level(
          stage,
          layers.conv(name + ".from", maps.get(stage).channels(), width, 1),
          IntStream.range(0, depth)
              .mapToObj(i -> layers.conv(name + ".residual" + i, width, width, 3))
              .toList(),
          outputs == width ? null : layers.conv(name + ".narrow", width, outputs, 1));
    }

    <T> T apply(Ops<T> ops, List<T> backbone, @Nullable T coarser) {
      T map = ops.conv(lateral, backbone.get(stage));
      map = ops.leakyRelu(coarser == null ? map : ops.add(map, ops.resize(coarser, 2)));
      for (Conv conv : residuals) {
        // The density is exponential in the finest level, where 8 bits shift a count by a
        // twentieth.
        map =
            ops.add(
                map, ops.leakyRelu(stage == 0 ? ops.exactConv(conv, map) : ops.conv(conv, map)));
      }
      return narrow == null ? map : ops.conv(narrow, map);
    }
  }
}
