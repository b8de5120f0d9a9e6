package io.headcount.app.job;

import io.headcount.app.cli.Converters;
import io.headcount.app.cli.ModelFlags;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.flink.JobSettings;
import io.headcount.flink.model.ModelSpec;
import io.headcount.flink.model.Scheduling;
import io.headcount.site.Site;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the job, wherever it runs. */
public final class JobFlags {
  @Mixin private ModelFlags model;

  @Option(
      names = "--exactly-once",
      description = "Write events in transactions, visible at each checkpoint.")
  private boolean exactlyOnce;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Cores that work on one batch (default: 1 for every 8 of the machine).")
  private int threads;

  @Option(
      names = "--batch-size",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "The most frames in one call of the model (default: 1 on a CPU, 8 on a GPU).")
  private int batchSize = Scheduling.DEFAULTS.batchSize();

  @Option(
      names = "--batch-wait",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "The longest wait for a batch to fill (default: 10ms).")
  private Duration batchWait = Scheduling.DEFAULTS.batchWait();

  @Option(
      names = "--max-delay",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "Skip a waiting live frame once one this much newer has come (default: 1s).")
  private Duration maxDelay = Scheduling.DEFAULTS.maxDelay();

  public ModelSpec model() {
    return new ModelSpec(model.file().map(Path::toString).orElse(null), model.options(), threads);
  }

  public JobSettings settings(KafkaSettings kafka, Site site) {
    Scheduling scheduling = new Scheduling(batchSize, batchWait, maxDelay);
    return new JobSettings(kafka, site, model(), scheduling, exactlyOnce);
  }
}
