package io.headcount.app.cli;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ingest and the job must agree on. */
public final class SiteFlags {
  @Option(
      names = "--config",
      paramLabel = "site.yaml",
      description = "The cameras and their zones.")
  private @Nullable Path file;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Partitions of the frames, masks and counts topics, if new (default: 12).")
  private int partitions = TopicSetup.DEFAULT_PARTITIONS;

  public boolean hasFile() {
    return file != null;
  }

  public Site read() {
    return file == null ? Site.EMPTY : SiteFile.read(file);
  }

  public Site readWithoutSources() {
    return file == null ? Site.EMPTY : SiteFile.readWithoutSources(file);
  }

  public void createTopics(KafkaSettings kafka) {
    TopicSetup.ensure(kafka, partitions);
  }
}
