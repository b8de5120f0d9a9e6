package io.headcount.app.local;

import io.headcount.flink.HeadcountJob;
import io.headcount.flink.JobSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The job on a Flink cluster inside this process. It goes on from the folder's last snapshot. */
public final class LocalJob implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LocalJob.class);
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(60);

  private final WorkDir dir;
  private final MiniCluster cluster;
  private final JobID id;
  private final CompletableFuture<JobResult> result;

  /**
   * Starts the cluster and submits the job. The topics must exist.
   *
   * @param flink Flink options that take the place of the defaults, such as the parallelism
   */
  public LocalJob(JobSettings settings, WorkDir dir, Configuration flink) throws Exception {
    this.dir = dir;
    Configuration config = defaults(dir);
    config.addAll(flink);
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(config);
    HeadcountJob.define(env, settings);
    JobGraph graph = env.getStreamGraph().getJobGraph();
    Optional<Path> snapshot = Snapshots.keepNewest(dir.snapshots());
    if (snapshot.isPresent()) {
      LOG.info("Resuming from {}.", snapshot.get());
      graph.setSavepointRestoreSettings(
          SavepointRestoreSettings.forPath(Snapshots.uri(snapshot.get())));
    }
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(config)
                .setCommonBindAddress(Ports.LOOPBACK)
                .setNumSlotsPerTaskManager(graph.getMaximumParallelism())
                .build());
    try {
      cluster.start();
      id = cluster.submitJob(graph).get().getJobID();
    } catch (Exception e) {
      cluster.close();
      throw e;
    }
    result = cluster.requestJobResult(id);
  }

  private static Configuration defaults(WorkDir dir) {
    Configuration config = new Configuration();
    config.set(PipelineOptions.NAME, HeadcountJob.NAME);
    config.set(CoreOptions.DEFAULT_PARALLELISM, 1);
    config.set(CoreOptions.TMP_DIRS, dir.scratch().toString());
    config.set(WebOptions.TMP_DIR, dir.scratch().toString());
    config.set(WebOptions.SUBMIT_ENABLE, false);
    config.set(RestOptions.ADDRESS, Ports.LOOPBACK);
    config.set(RestOptions.BIND_ADDRESS, Ports.LOOPBACK);
    config.set(RestOptions.BIND_PORT, "0");
    config.set(JobManagerOptions.BIND_HOST, Ports.LOOPBACK);
    config.set(TaskManagerOptions.HOST, Ports.LOOPBACK);
    config.set(TaskManagerOptions.BIND_HOST, Ports.LOOPBACK);
    config.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, Snapshots.uri(dir.snapshots()));
    config.set(
        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    // An outage fails the job slowly and is retried for ever; a fault that strikes at once is not.
    config.set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay");
    config.set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, 8);
    config.set(
        RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_RESET_BACKOFF_THRESHOLD,
        Duration.ofSeconds(45));
    return config;
  }

  /** Throws the job's failure if it has given up. */
  public void checkHealth() throws Exception {
    if (result.isDone()) {
      result.get().toJobExecutionResult(LocalJob.class.getClassLoader());
    }
  }

  /** Finishes the frames in hand, commits their events and saves the state. */
  public void stop() throws InterruptedException {
    try {
      cluster
          .stopWithSavepoint(
              id, Snapshots.uri(dir.snapshots()), false, SavepointFormatType.CANONICAL)
          .get(STOP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.info("The job stopped without a savepoint; its last checkpoint, if any, stands.");
      LOG.debug("No savepoint", e);
    }
  }

  @Override
  public void close() {
    // Tasks that still ran as the cluster closed would each report a failure.
    cluster
        .cancelJob(id)
        .thenCompose(accepted -> result)
        .orTimeout(STOP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .handle((cancelled, endedAlready) -> id)
        .join();
    cluster.closeAsync().join();
  }
}
