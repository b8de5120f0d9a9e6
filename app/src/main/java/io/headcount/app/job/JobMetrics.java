package io.headcount.app.job;

import io.headcount.app.local.Ports;
import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Properties;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.jspecify.annotations.Nullable;

/** Flink's Prometheus reporter on one interface. Flink's own can only listen on all of them. */
public final class JobMetrics implements MetricReporterFactory {
  private static final String OPTION = "metrics.reporter.prometheus.";

  /** Asks for the metrics on this port, of the host or else of every interface. */
  static void configure(Configuration flink, @Nullable String host, int port) {
    Ports.requireFree(Objects.requireNonNullElse(host, Ports.LOOPBACK), port);
    flink.setString(OPTION + "port", Integer.toString(port));
    if (host == null) {
      flink.setString(
          OPTION + "factory.class",
          "org.apache.flink.metrics.prometheus.PrometheusReporterFactory");
    } else {
      flink.setString(OPTION + "factory.class", JobMetrics.class.getName());
      flink.setString(OPTION + "host", host);
    }
  }

  @Override
  public MetricReporter createMetricReporter(Properties options) {
    int port = Integer.parseInt(options.getProperty("port"));
    return new Reporter(new InetSocketAddress(options.getProperty("host"), port));
  }

  private static final class Reporter extends AbstractPrometheusReporter {
    private final HTTPServer server;

    Reporter(InetSocketAddress address) {
      try {
        // Flink keeps the registry to its own package.
        Field registry = AbstractPrometheusReporter.class.getDeclaredField("registry");
        registry.setAccessible(true);
        server = new HTTPServer(address, (CollectorRegistry) registry.get(this), true);
      } catch (IOException | ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot serve the job's metrics at " + address, e);
      }
    }

    @Override
    public void close() {
      server.stop();
      super.close();
    }
  }
}
