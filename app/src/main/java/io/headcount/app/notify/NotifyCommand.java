package io.headcount.app.notify;

import io.headcount.app.cli.KafkaFlags;
import io.headcount.app.cli.SiteFlags;
import io.headcount.app.cli.SiteWatcher;
import io.headcount.app.cli.StopSignal;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.imaging.BadInputException;
import io.headcount.notify.Notifier;
import io.headcount.site.SiteFile;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** The notifier alone. */
@Command(name = "notify", description = "Send alerts from an existing Kafka to webhooks and MQTT.")
public final class NotifyCommand implements Callable<Integer> {
  private static final Duration BETWEEN_CHECKS = Duration.ofMillis(250);

  @Mixin private SiteFlags siteFlags;
  @Mixin private KafkaFlags kafkaFlags;

  @Override
  public Integer call() throws Exception {
    SiteWatcher site = siteFlags.watch(read -> read, SiteFile.Secrets.RECEIVERS);
    if (site.site().receivers().isEmpty()) {
      throw new BadInputException("Give a --config that has notify: with a webhook or an mqtt.");
    }
    KafkaSettings kafka = kafkaFlags.settings();
    siteFlags.createTopics(kafka);
    try (StopSignal stop = new StopSignal();
        Notifier notifier = new Notifier(kafka, site.site().receivers())) {
      LoggerFactory.getLogger(NotifyCommand.class).info("Delivering the alerts of {}.", kafka);
      while (!stop.await(BETWEEN_CHECKS)) {
        site.check(changed -> notifier.apply(changed.receivers()));
      }
    }
    return ExitCode.OK;
  }
}
