package io.headcount.app.dashboard;

import io.headcount.app.cli.KafkaFlags;
import io.headcount.app.cli.StopSignal;
import io.headcount.dashboard.Dashboard;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The dashboard alone. */
@Command(name = "dashboard", description = "Serve the dashboard from an existing Kafka.")
public final class DashboardCommand implements Callable<Integer> {
  @Option(
      names = "--config",
      paramLabel = "site.yaml",
      description = "The zones and lines to draw until a job has put a site in force.")
  private @Nullable Path siteFile;

  @Mixin private final DashboardFlags dashboardFlags = new DashboardFlags();
  @Mixin private final KafkaFlags kafkaFlags = new KafkaFlags();

  @Override
  public Integer call() throws Exception {
    dashboardFlags.check();
    Site site = siteFile == null ? Site.EMPTY : SiteFile.readWith(siteFile);
    try (StopSignal stop = new StopSignal();
        Dashboard unusedDashboard = dashboardFlags.start(kafkaFlags.settings(), site, null)) {
      stop.await();
    }
    return ExitCode.OK;
  }
}
