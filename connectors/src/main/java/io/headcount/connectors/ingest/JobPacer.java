package io.headcount.connectors.ingest;

import io.headcount.connectors.kafka.JobProgress;
import io.headcount.connectors.kafka.KafkaUnavailableException;
import java.time.Duration;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds a file back to the pace at which Kafka and the job take its frames. */
final class JobPacer {
  private static final Logger LOG = LoggerFactory.getLogger(JobPacer.class);

  // Frames left waiting for longer than the topic's retention would be lost.
  private static final int MAX_LEAD = 500;
  private static final int CHECK_EVERY = 50;
  private static final Duration RECHECK = Duration.ofMillis(500);
  private static final int CHECKS_BEFORE_NOTE = 120;

  private final Channel channel;
  private final JobProgress progress;
  private final String framesTopic;
  private long nextCheck;

  JobPacer(Channel channel, JobProgress progress, String framesTopic) {
    this.channel = channel;
    this.progress = progress;
    this.framesTopic = framesTopic;
  }

  /** Waits until another frame may be sent. */
  void awaitRoom() throws InterruptedException {
    if (channel.nextFrame() >= nextCheck) {
      nextCheck = channel.nextFrame() + CHECK_EVERY;
      awaitJob();
    }
    while (!channel.hasRoomForFile()) {
      Thread.sleep(10);
    }
  }

  private void awaitJob() throws InterruptedException {
    long lastLead = 0;
    int unchanged = 0;
    for (long lead = lead(); lead > MAX_LEAD; lead = lead()) {
      unchanged = lead < lastLead ? 0 : unchanged + 1;
      lastLead = lead;
      if (unchanged == CHECKS_BEFORE_NOTE) {
        LOG.warn("Camera {} waits for the job, which has stopped taking frames.", channel.camera());
      }
      Thread.sleep(RECHECK.toMillis());
    }
  }

  /** Returns how many records the job is behind; 0 where no job has ever run. */
  private long lead() throws InterruptedException {
    // Read before the receipt, so that a frame confirmed in between is not missed by both.
    long unconfirmed = channel.unconfirmed();
    Receipt last = channel.lastReceipt().orElse(null);
    if (last == null) {
      return unconfirmed;
    }
    try {
      Long position = progress.positions().get(new TopicPartition(framesTopic, last.partition()));
      return position == null ? 0 : last.offset() - position + unconfirmed;
    } catch (KafkaUnavailableException e) {
      return Long.MAX_VALUE;
    }
  }
}
