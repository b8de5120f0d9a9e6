package io.headcount.connectors.ingest;

import io.headcount.connectors.video.LiveSource;
import io.headcount.connectors.video.RecordingClock;
import java.time.Instant;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.JobProgress;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.video.FrameReader;
import io.headcount.connectors.video.LiveAddress;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.Secret;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/** Feeds the frames topic from a set of cameras until they end or it is closed. */
public final class Ingest implements AutoCloseable {
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

  private final Outbox outbox;
  private final JobProgress progress;
  private final List<Channel> channels = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Ingest::daemon);
  private final CompletableFuture<Void> failure = new CompletableFuture<>();
  private final CountDownLatch running;

  /** Starts every camera. The topics must exist, and no other ingest may have these cameras. */
  public Ingest(KafkaSettings kafka, List<Camera> cameras, IngestOptions options) {
    Ledger ledger = Ledger.read(kafka);
    outbox = new Outbox(kafka, failure::completeExceptionally);
    progress = new JobProgress(kafka);
    running = new CountDownLatch(cameras.size());
    for (Camera camera : cameras) {
      Channel channel = new Channel(camera.id(), ledger, outbox, kafka.topics());
      channels.add(channel);
      spawn(
          () -> {
            feed(camera, channel, ledger, options).run();
            running.countDown();
          });
    }
    spawn(this::beat);
  }

  /**
   * Opens each file and folder, so that a bad source is refused before anything starts.
   *
   * @throws BadInputException for the first source that cannot work
   */
  public static void check(List<Camera> cameras) {
    for (Camera camera : cameras) {
      if (camera.id().getBytes(UTF_8).length > FrameRecords.MAX_KEY_BYTES) {
        throw new BadInputException(
            "A camera id can have at most " + FrameRecords.MAX_KEY_BYTES + " bytes.");
      }
      Optional<LiveAddress> address = LiveAddress.parse(source(camera));
      if (address.isPresent()) {
        LiveSource.check(address.get(), camera);
        continue;
      }
      try (FrameReader reader =
          FrameReader.open(Path.of(source(camera)), camera.capture(), note -> {})) {
        reader.next();
        new RecordingClock(camera.capture(), Instant.EPOCH).timeOf(reader, Duration.ZERO);
      }
    }
  }

  private Feed feed(Camera camera, Channel channel, Ledger ledger, IngestOptions options) {
    Optional<LiveAddress> address = LiveAddress.parse(source(camera));
    if (address.isPresent()) {
      return new LiveFeed(address.get(), camera, channel, options);
    }
    Recording recording = new Recording(Path.of(source(camera)), camera.fps(), camera.capture());
    return camera.loop()
        ? new LoopFeed(recording, channel, options)
        : new FileFeed(recording, channel, ledger, progress, options);
  }

  private static String source(Camera camera) {
    Secret source = camera.source();
    if (source == null) {
      throw new BadInputException("Camera " + camera.id() + " has no source.");
    }
    return source.reveal();
  }

  private void beat() throws InterruptedException {
    while (true) {
      Thread.sleep(HEARTBEAT.toMillis());
      channels.forEach(Channel::heartbeat);
    }
  }

  private void spawn(Feed work) {
    threads.execute(
        () -> {
          try {
            work.run();
          } catch (InterruptedException | RuntimeException | LinkageError e) {
            if (!threads.isShutdown()) {
              failure.completeExceptionally(e);
            }
          }
        });
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "ingest");
    // A name lookup cannot be interrupted, and must not keep the process alive.
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Returns whether every source has ended and Kafka has all its frames.
   *
   * @throws CompletionException if ingest has failed
   */
  public boolean hasEnded() {
    boolean ended = running.getCount() == 0 && outbox.isEmpty();
    failure.getNow(null);
    return ended;
  }

  /** Returns, for each partition written to, the offset after the last frame. */
  public Map<TopicPartition, Long> endOffsets() {
    return channels.stream()
        .flatMap(channel -> channel.lastReceipt().stream())
        .collect(Collectors.toMap(Receipt::partition, receipt -> receipt.offset() + 1, Math::max));
  }

  /** Declares the files done, so that the next start plays them anew and does not resume them. */
  public void complete() {
    channels.forEach(Channel::forgetPlay);
  }

  /** Returns each camera's figures. */
  public List<CameraStats> stats() {
    return channels.stream().map(Channel::stats).toList();
  }

  @Override
  public void close() {
    threads.shutdownNow();
    try {
      if (threads.awaitTermination(STOP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        channels.forEach(Channel::close);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      outbox.close();
      progress.close();
    }
  }
}
