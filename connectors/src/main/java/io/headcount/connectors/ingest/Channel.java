package io.headcount.connectors.ingest;

import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.video.EncodedFrame;
import io.headcount.events.CameraEvent;
import io.headcount.events.EventJson;
import io.headcount.events.Topics;
import io.headcount.imaging.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One camera's side of Kafka: it numbers and sends the frames, and reports the camera's state. */
final class Channel {
  private static final Logger LOG = LoggerFactory.getLogger(Channel.class);

  // Numbers are claimed well ahead, so that after a crash the next run can start above them all.
  private static final long CLAIM_AHEAD = 10_000;
  private static final long CLAIM_EVERY = 1_000;

  private final String camera;
  private final Ledger ledger;
  private final Outbox outbox;
  private final Topics topics;
  private final LongAdder read = new LongAdder();
  private final LongAdder sent = new LongAdder();
  private final LongAdder skipped = new LongAdder();
  private final LongAdder damaged = new LongAdder();
  private final LongAdder failures = new LongAdder();
  private final LongAdder encodingNanos = new LongAdder();
  private volatile @Nullable Receipt lastReceipt;

  private long nextFrame;
  private long queued;
  private long nextClaim = -1;
  private @Nullable Long lastFrame;
  private Ledger.@Nullable Play earlierPlay;
  private Ledger.@Nullable Play play;
  private CameraEvent.@Nullable State state;
  private @Nullable String cause;
  private @Nullable Long played;

  Channel(String camera, Ledger ledger, Outbox outbox, Topics topics) {
    this.camera = camera;
    this.ledger = ledger;
    this.outbox = outbox;
    this.topics = topics;
    nextFrame = ledger.entry(camera).nextFrame();
    earlierPlay = ledger.entry(camera).play();
    played = ledger.entry(camera).played();
  }

  String camera() {
    return camera;
  }

  synchronized long nextFrame() {
    return nextFrame;
  }

  /** Goes on with a file after the last frame that Kafka is known to have. */
  synchronized void follow(Ledger.Play current, Optional<Receipt> last) {
    play = current;
    lastReceipt = last.orElse(null);
    nextFrame = Math.max(current.confirmed(), last.map(receipt -> receipt.frame() + 1).orElse(0L));
    lastFrame = nextFrame > current.firstFrame() ? nextFrame - 1 : null;
  }

  synchronized @Nullable Long played() {
    return played;
  }

  /** Keeps a playlist's place for the next run. */
  synchronized void notePlayed(@Nullable Long place) {
    if (!Objects.equals(place, played)) {
      played = place;
      record(nextFrame + CLAIM_AHEAD);
    }
  }

  void countDamaged(int frames) {
    if (frames > 0 && damaged.sum() == 0) {
      LOG.warn("Camera {} sends damaged frames, which are passed over and counted.", camera);
    }
    damaged.add(frames);
  }

  void countRead() {
    read.increment();
  }

  /** Sends a live frame, or skips it unencoded if Kafka is too far behind. */
  void offerLive(Instant time, Supplier<EncodedFrame> frame) {
    if (outbox.hasRoomForLive()) {
      encodeAndSend(time, frame, true);
    } else {
      skipped.increment();
    }
  }

  /** Sends a file's frame, waiting for Kafka if need be. */
  void putFromFile(Instant time, Supplier<EncodedFrame> frame) throws InterruptedException {
    while (!outbox.hasRoomForFile()) {
      Thread.sleep(10);
    }
    encodeAndSend(time, frame, false);
  }

  private void encodeAndSend(Instant time, Supplier<EncodedFrame> frame, boolean live) {
    long start = System.nanoTime();
    EncodedFrame encoded;
    try {
      encoded = frame.get();
    } catch (BadInputException e) {
      LOG.warn("Passed over: {}", e.getMessage());
      damaged.increment();
      // It keeps its number, so that a resumed file lines up.
      takeNumber();
      return;
    }
    encodingNanos.add(System.nanoTime() - start);
    send(time, encoded, live);
  }

  private synchronized void send(Instant time, EncodedFrame frame, boolean live) {
    long number = takeNumber();
    lastFrame = number;
    queued++;
    report(CameraEvent.State.ONLINE, null);
    outbox.send(
        FrameRecords.of(topics, camera, number, time, frame, live),
        stored -> {
          TopicPartition partition = new TopicPartition(stored.topic(), stored.partition());
          lastReceipt = new Receipt(number, partition, stored.offset());
          sent.increment();
        });
  }

  private synchronized long takeNumber() {
    if (nextFrame >= nextClaim) {
      record(nextFrame + CLAIM_AHEAD);
      nextClaim = nextFrame + CLAIM_EVERY;
    }
    return nextFrame++;
  }

  private void record(long firstUnused) {
    Receipt receipt = lastReceipt;
    if (play != null && receipt != null) {
      long confirmed = receipt.frame() + 1;
      play = new Ledger.Play(play.recording(), play.firstFrame(), play.startMillis(), confirmed);
    }
    ledger.write(outbox, camera, firstUnused, play, played);
  }

  /** Returns how many frames are on their way to Kafka. */
  synchronized long unconfirmed() {
    return queued - sent.sum();
  }

  Optional<Receipt> lastReceipt() {
    return Optional.ofNullable(lastReceipt);
  }

  /** Reports the camera as offline, unless it was being told to stop that broke the read. */
  synchronized void failed(String reason) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    failures.increment();
    if (!reason.equals(cause)) {
      LOG.warn("Camera {} is offline: {}. Retrying.", camera, reason);
    }
    report(CameraEvent.State.OFFLINE, reason);
  }

  synchronized void ended() {
    report(CameraEvent.State.ENDED, null);
  }

  private void report(CameraEvent.State now, @Nullable String why) {
    if (state == CameraEvent.State.OFFLINE && now == CameraEvent.State.ONLINE) {
      LOG.info("Camera {} is back.", camera);
    }
    boolean changed = state != now;
    state = now;
    cause = why;
    if (changed) {
      publish(now);
    }
  }

  synchronized void heartbeat() {
    if (state != null && state != CameraEvent.State.ENDED && outbox.hasRoomForLive()) {
      publish(state);
    }
  }

  private void publish(CameraEvent.State now) {
    CameraEvent event = new CameraEvent(camera, Instant.now(), now, cause, lastFrame);
    outbox.send(topics.cameras(), camera, EventJson.toBytes(event));
  }

  /** The file that an earlier run was in the middle of, unless it has been forgotten since. */
  synchronized Ledger.@Nullable Play earlierPlay() {
    return earlierPlay;
  }

  synchronized void forgetPlay() {
    play = null;
    earlierPlay = null;
  }

  /** Gives back the numbers that were claimed and not used, and says that no more will come. */
  synchronized void close() {
    if (lastFrame != null) {
      record(nextFrame);
    }
    if (state == CameraEvent.State.ONLINE) {
      report(CameraEvent.State.OFFLINE, "ingest stopped");
    }
  }

  synchronized CameraStats stats() {
    return new CameraStats(
        camera,
        state == CameraEvent.State.ONLINE,
        read.sum(),
        sent.sum(),
        skipped.sum(),
        damaged.sum(),
        failures.sum(),
        Duration.ofNanos(encodingNanos.sum()));
  }
}
