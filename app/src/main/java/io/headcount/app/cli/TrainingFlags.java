package io.headcount.app.cli;

import io.headcount.ris.DeviceChoice;
import io.headcount.ris.ModelOptions;
import picocli.CommandLine.Option;

/** The flags that {@code train} and {@code adapt} share. */
public final class TrainingFlags {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed and threads give the same model (default: 1).")
  private long seed = 1;

  @Option(
      names = "--device",
      paramLabel = "auto|cpu|gpu",
      description = "Where to train (default: auto, a GPU if there is one).")
  private DeviceChoice device = DeviceChoice.AUTO;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "CPU threads (default: one for each core).")
  private int threads;

  public long seed() {
    return seed;
  }

  public ModelOptions options() {
    return ModelOptions.defaults().withDevice(device).withThreads(threads);
  }
}
