package io.headcount.trainer.loss;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.trainer.scene.Scene;

/**
 * Asks the first feature channel to tell instances from background. It teaches the FCN from every
 * pixel, where the masks teach it only through a few windows.
 */
final class ForegroundLoss {
  /** Lets the channel stay as small as the others. */
  private static final float GAIN = 4;

  private ForegroundLoss() {}

  /** The mean cross-entropy over the cells of features of [1, channels, rows, columns]. */
  static NDArray of(NDArray features, int stride, Scene scene) {
    int rows = (int) features.size(2);
    int columns = (int) features.size(3);
    WindowTruth truth =
        new WindowTruth(scene, new Rect(0, 0, columns * stride, rows * stride), rows, columns);
    float[] foreground = new float[rows * columns];
    float[] counted = new float[rows * columns];
    truth.coverage(label -> label >= 0, foreground, 0);
    truth.coverage(label -> label != Scene.IGNORED, counted, 0);
    NDManager scope = features.getManager();
    NDArray logits =
        Tensors.times(Tensors.cells(features).split(new long[] {1}, 1).get(0).flatten(), GAIN);
    return Logits.crossEntropy(logits, Tensors.of(scope, foreground, foreground.length))
        .mul(Tensors.of(scope, counted, counted.length))
        .mean();
  }
}
