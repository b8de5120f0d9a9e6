package io.headcount.app.bench;

import io.headcount.app.bench.Rounds.Task;
import io.headcount.app.cli.Figures;
import io.headcount.imaging.Picture;
import io.headcount.ris.Precision;
import io.headcount.ris.internal.bench.GraphWorkload;
import io.headcount.ris.internal.model.ModelFile;

/** The FCN on one CPU thread, beside other ways to run it and beside the machine's best rate. */
final class TrunkBench {
  private static final int WARM_UP_ROUNDS = 2;

  private final Task shipped;
  private final Task stock;
  private final Task eager;
  private final double gflops;
  private final double bestGflops;

  /** Takes the measurements. */
  TrunkBench(ModelFile file, Precision precision, Picture picture, int count) {
    try (GraphWorkload fcn = GraphWorkload.fcn(file, precision, picture);
        GraphWorkload large = GraphWorkload.largeConvolutions()) {
      Rounds rounds = new Rounds();
      shipped = rounds.add(round -> fcn.runAsShipped());
      stock = rounds.add(round -> fcn.runOnStockOnnxRuntime());
      eager = rounds.add(round -> fcn.runEagerly());
      Task largeOnOnnx = rounds.add(round -> large.runOnStockOnnxRuntime());
      Task largeOnTorch = rounds.add(round -> large.runEagerly());
      rounds.warmUp(Math.min(count, WARM_UP_ROUNDS));
      rounds.measure(count);
      gflops = gflops(fcn, shipped);
      bestGflops = Math.max(gflops(large, largeOnOnnx), gflops(large, largeOnTorch));
    }
  }

  double trunkVsOnnxRuntime() {
    return stock.millis() / shipped.millis();
  }

  double shareOfBestRate() {
    return gflops / bestGflops;
  }

  void report(Figures figures) {
    figures
        .group("trunk", "The FCN on one CPU thread")
        .number("ms", "As shipped, ms", shipped.millis())
        .number("onnxRuntimeMs", "Stock ONNX Runtime in floats, ms", stock.millis())
        .number("eagerMs", "Eager PyTorch, ms", eager.millis())
        .number("gflops", "As shipped, GFLOPS", gflops)
        .number("bestGflops", "Best large convolution, GFLOPS", bestGflops);
  }

  private static double gflops(GraphWorkload workload, Task task) {
    return 2 * workload.multiplyAdds() / task.millis() / 1e6;
  }
}
