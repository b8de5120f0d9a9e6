package io.headcount.flink.model;

import io.headcount.events.MaskEvent;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The operator's metrics. Workers report the times; the task's thread reports the rest. */
final class ModelMetrics {
  private static final Logger LOG = LoggerFactory.getLogger(ModelMetrics.class);
  private static final int WINDOW = 512;
  private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(5);

  private final Counter in;
  private final Counter out;
  private final Counter reused;
  private final Counter rejected;
  private final Counter skipped;
  private final Histogram decodeMicros;
  private final Histogram modelMicros;
  private final Histogram encodeMicros;
  private final Histogram batchFrames;
  private final Histogram latencyMillis;
  private Instant nextWarning = Instant.MIN;

  ModelMetrics(MetricGroup group, String device) {
    in = group.counter("framesIn");
    out = group.counter("framesOut");
    reused = group.counter("framesReused");
    rejected = group.counter("framesRejected");
    skipped = group.counter("framesSkipped");
    decodeMicros = histogram(group, "decodeMicros");
    modelMicros = histogram(group, "modelMicros");
    encodeMicros = histogram(group, "encodeMicros");
    batchFrames = histogram(group, "batchFrames");
    latencyMillis = histogram(group, "latencyMillis");
    group.gauge(
        "framesWaiting",
        () -> in.getCount() - out.getCount() - rejected.getCount() - skipped.getCount());
    group.addGroup("device", device).gauge("inUse", () -> 1);
  }

  private static Histogram histogram(MetricGroup group, String name) {
    return group.histogram(name, new DescriptiveStatisticsHistogram(WINDOW));
  }

  void arrived() {
    in.inc();
  }

  void finished(Frame frame, MaskEvent event) {
    out.inc();
    reused.inc(event.reused() ? 1 : 0);
    // A file's times follow its own pace, and not the wall clock.
    if (frame.record().live()) {
      latencyMillis.update(System.currentTimeMillis() - frame.record().timeMillis());
    }
  }

  void rejected() {
    rejected.inc();
  }

  void skipped() {
    skipped.inc();
    Instant now = Instant.now();
    if (now.isAfter(nextWarning)) {
      nextWarning = now.plus(BETWEEN_WARNINGS);
      LOG.warn(
          "Skipping stale frames ({} so far): the cameras outrun the model.", skipped.getCount());
    }
  }

  void decodeTook(long nanos) {
    decodeMicros.update(nanos / 1000);
  }

  void modelTook(long nanos, int frames) {
    modelMicros.update(nanos / 1000 / frames);
    batchFrames.update(frames);
  }

  void encodeTook(long nanos) {
    encodeMicros.update(nanos / 1000);
  }
}
