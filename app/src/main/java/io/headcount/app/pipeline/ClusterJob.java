package io.headcount.app.pipeline;

import io.headcount.app.cli.KafkaFlags;
import io.headcount.app.cli.SiteFlags;
import io.headcount.app.job.JobFlags;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.flink.HeadcountJob;
import io.headcount.flink.JobSettings;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The main class of the job jar: it submits the job to the Flink cluster that runs it. */
@Command(name = "headcount-job", mixinStandardHelpOptions = true, sortOptions = false)
public final class ClusterJob {
  @Mixin private SiteFlags siteFlags;
  @Mixin private JobFlags jobFlags;
  @Mixin private KafkaFlags kafkaFlags;

  private ClusterJob() {}

  /** Takes the flags of {@code headcount job}. It never exits, as it may run in a JobManager. */
  public static void main(String[] args) throws Exception {
    ClusterJob job = new ClusterJob();
    CommandLine.ParseResult parsed =
        new CommandLine(job).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
    if (!CommandLine.printHelpIfRequested(parsed)) {
      job.submit();
    }
  }

  private void submit() throws Exception {
    KafkaSettings kafka = kafkaFlags.settings();
    JobSettings settings = jobFlags.settings(kafka, siteFlags.readWithoutSources());
    siteFlags.createTopics(kafka);
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    HeadcountJob.define(env, settings);
    env.execute(HeadcountJob.NAME);
  }
}
