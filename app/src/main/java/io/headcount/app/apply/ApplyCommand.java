package io.headcount.app.apply;

import io.headcount.app.cli.KafkaFlags;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.SiteTopic;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Puts a site in force for a job that runs elsewhere. */
@Command(
    name = "apply",
    description = "Give a running job and its dashboards a changed site.yaml.",
    footer = "Sources, receivers and their passwords are not sent.")
public final class ApplyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--config", required = true, paramLabel = "site.yaml", description = "The site.")
  private Path file;

  @Mixin private KafkaFlags kafkaFlags;

  @Override
  public Integer call() {
    Site site = SiteFile.readWith(file);
    KafkaSettings kafka = kafkaFlags.settings();
    boolean same = SiteTopic.read(kafka).site().equals(site.withoutSources());
    SiteTopic.apply(kafka, site);
    spec.commandLine()
        .getErr()
        .printf(
            "%s %s in force: cameras %d, areas %d.%n",
            file, same ? "was already" : "is now", site.cameras().size(), site.areas().size());
    return ExitCode.OK;
  }
}
