package io.headcount.app.ingest;

import io.headcount.app.cli.ListenAddress;
import io.headcount.app.local.Ports;
import io.headcount.connectors.ingest.CameraStats;
import io.headcount.imaging.BadInputException;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Serves each camera's figures to Prometheus. */
public final class IngestMetrics implements AutoCloseable {
  private static final String PREFIX = "headcount_ingest_";

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Supplier<List<CameraStats>> stats;
  private final HTTPServer server;

  IngestMetrics(String address, Supplier<List<CameraStats>> stats) {
    this.stats = stats;
    counter("frames_read", "Frames from the source, those beyond fps included", CameraStats::read);
    counter("frames_sent", "Frames that Kafka has confirmed", CameraStats::sent);
    counter("frames_skipped", "Live frames dropped while Kafka was behind", CameraStats::skipped);
    counter("frames_damaged", "Frames passed over as they do not decode", CameraStats::damaged);
    counter("failures", "Connections that failed or broke", CameraStats::failures);
    counter("encode_seconds", "Time spent scaling and encoding", c -> c.encoding().toNanos() / 1e9);
    GaugeWithCallback.builder()
        .name(PREFIX + "camera_online")
        .help("1 while frames are coming")
        .labelNames("camera")
        .callback(out -> stats.get().forEach(c -> out.call(c.online() ? 1 : 0, c.camera())))
        .register(registry);
    server = listen(address, registry);
  }

  private void counter(String name, String help, ToDoubleFunction<CameraStats> value) {
    CounterWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .labelNames("camera")
        .callback(out -> stats.get().forEach(c -> out.call(value.applyAsDouble(c), c.camera())))
        .register(registry);
  }

  private static HTTPServer listen(String address, PrometheusRegistry registry) {
    ListenAddress wanted = ListenAddress.parse("--ingest-metrics", address);
    try {
      return HTTPServer.builder()
          .hostname(Objects.requireNonNullElse(wanted.host(), Ports.LOOPBACK))
          .port(wanted.port())
          .registry(registry)
          .buildAndStart();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "Cannot serve metrics at " + address + ": " + e.getMessage() + ".", e);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
