package io.headcount.trainer.crowd;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.nn.Activation;
import io.headcount.ris.internal.nn.Tensors;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Function;

/**
 * The crowd branch's loss. A Poisson likelihood on each cell puts the density on the heads, the
 * count error in blocks of cells makes it add up, and the heights have their absolute error.
 */
final class DensityLoss {
  private static final List<Integer> BLOCK_SIDES = List.of(8, 32);
  private static final float BLOCK_WEIGHT = 0.25f;
  private static final float HEIGHT_WEIGHT = 0.5f;
  private static final float FAINTEST = 1e-7f;
  private static final int[] OVER_CELLS = {1, 2};

  private DensityLoss() {}

  /** From the branch's output, [crops, 2, rows, columns]. */
  static NDArray of(NDArray output, List<Crop> crops) {
    NDManager scope = output.getManager();
    List<DensityTarget> targets =
        crops.stream().map(crop -> DensityTarget.of(crop.heads())).toList();
    NDArray counted = stack(scope, crops, Crop::counted);
    NDArray truth = stack(scope, targets, DensityTarget::density).mul(counted);
    NDArray density = Activation.softPlus(output.get(":, 0")).mul(counted);

    // The second term is a constant, which makes a perfect map's loss nothing.
    NDArray loss = poisson(density, truth).sub(poisson(truth, truth));
    for (int side : BLOCK_SIDES) {
      int blocks = Crop.CELLS / side;
      NDArray error =
          density.sub(truth).reshape(-1, blocks, side, blocks, side).sum(new int[] {2, 4}).abs();
      loss = loss.add(Tensors.times(error.sum(OVER_CELLS), BLOCK_WEIGHT));
    }
    NDArray heightError =
        output
            .get(":, 1")
            .sub(stack(scope, targets, DensityTarget::logHeight))
            .abs()
            .mul(stack(scope, targets, DensityTarget::trust));
    loss = loss.add(Tensors.times(heightError.sum(OVER_CELLS), HEIGHT_WEIGHT));

    // Or crowded crops would drown the empty ones. A weight by the true count would bias the map.
    NDArray weights = density.stopGradient().sum(OVER_CELLS).add(2).pow(-0.5f);
    return loss.mul(weights).mean();
  }

  private static NDArray poisson(NDArray density, NDArray truth) {
    return density.sub(truth.mul(density.add(FAINTEST).log())).sum(OVER_CELLS);
  }

  private static <T> NDArray stack(NDManager scope, List<T> items, Function<T, float[]> cells) {
    return Tensors.filled(
        scope,
        DataType.FLOAT32,
        new long[] {items.size(), Crop.CELLS, Crop.CELLS},
        bytes -> {
          FloatBuffer out = bytes.asFloatBuffer();
          items.forEach(item -> out.put(cells.apply(item)));
        });
  }
}
