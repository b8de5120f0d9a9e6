package io.headcount.connectors.ingest;

import io.headcount.connectors.kafka.JobProgress;
import io.headcount.connectors.kafka.KafkaUnavailableException;
import io.headcount.connectors.video.FrameReader;
import io.headcount.connectors.video.RecordingClock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends every frame of a recording once, as fast as the job takes them. */
final class FileFeed implements Feed {
  private static final Logger LOG = LoggerFactory.getLogger(FileFeed.class);

  // Frames left waiting for longer than the topic's retention would be lost.
  private static final int MAX_LEAD = 500;
  private static final int CHECK_EVERY = 50;
  private static final Duration RECHECK = Duration.ofMillis(500);
  private static final int CHECKS_BEFORE_NOTE = 120;

  private final Recording recording;
  private final Channel channel;
  private final Ledger ledger;
  private final JobProgress progress;
  private final IngestOptions options;
  private long number;

  FileFeed(
      Recording recording,
      Channel channel,
      Ledger ledger,
      JobProgress progress,
      IngestOptions options) {
    this.recording = recording;
    this.channel = channel;
    this.ledger = ledger;
    this.progress = progress;
    this.options = options;
  }

  @Override
  public void run() throws InterruptedException {
    Ledger.Play play = startOrResume();
    Instant start = Instant.ofEpochMilli(play.startMillis());
    number = play.firstFrame();
    recording.play(channel, new RecordingClock(recording.capture(), start), LOG::warn, this::send);
    channel.ended();
  }

  private Ledger.Play startOrResume() {
    String fingerprint = recording.fingerprint();
    Ledger.Play play = channel.earlierPlay();
    if (play != null && play.recording().equals(fingerprint)) {
      channel.follow(play, ledger.lastFrameOf(channel.camera(), play));
      LOG.info("Camera {} resumes its file at frame {}.", channel.camera(), channel.nextFrame());
      return play;
    }
    long first = channel.nextFrame();
    play = new Ledger.Play(fingerprint, first, System.currentTimeMillis(), first);
    channel.follow(play, Optional.empty());
    return play;
  }

  private void send(Instant time, FrameReader reader) throws InterruptedException {
    if (number++ < channel.nextFrame()) {
      return;
    }
    if (number % CHECK_EVERY == 0) {
      awaitJob();
    }
    channel.putFromFile(time, () -> reader.encode(options.maxSide()));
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
      Long position = progress.positions().get(last.partition());
      return position == null ? 0 : last.offset() - position + unconfirmed;
    } catch (KafkaUnavailableException e) {
      return Long.MAX_VALUE;
    }
  }
}
