package io.headcount.flink.model;

import static java.util.Objects.requireNonNull;

import io.headcount.events.MaskEvent;
import io.headcount.events.RejectEvent;
import io.headcount.flink.analytics.Found;
import io.headcount.site.SiteRevision;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.operators.MailboxExecutor;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.StreamOperatorParameters;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.tasks.ProcessingTimeService;
import org.jspecify.annotations.Nullable;

/**
 * Runs the model off the task's thread, which keeps reading so that stale live frames can be
 * skipped. Results leave in the order in which their batches started.
 *
 * <p>It has no state: before a checkpoint barrier passes, every frame that came before it is
 * finished. So no pixels reach a checkpoint, and a batch never straddles one.
 */
final class ModelOperator extends AbstractStreamOperator<Found>
    implements OneInputStreamOperator<FrameRecord, Found> {
  private static final long serialVersionUID = 1L;

  private final ModelHandle.Opener opener;
  private final Surroundings.Opener connector;
  private final Scheduling scheduling;
  private final transient MailboxExecutor mailbox;
  private final transient Deque<CompletableFuture<List<Outcome>>> running = new ArrayDeque<>();
  private final transient Map<String, MaskEvent> reusable = new HashMap<>();

  private transient @Nullable ModelHandle handle;
  private transient @Nullable Surroundings surroundings;
  private transient @Nullable CameraModels models;
  private transient SiteRevision site;
  private transient MotionGates gates;
  private transient ModelMetrics frameMetrics;
  private transient Resumption resumption;
  private transient Backlog backlog;
  private transient BatchRunner runner;
  private int batchSize;
  private int maxRunning;
  private boolean waitingForBatch;
  private boolean waitIsOver;

  ModelOperator(
      StreamOperatorParameters<Found> parameters,
      ModelHandle.Opener opener,
      Surroundings.Opener connector,
      Scheduling scheduling) {
    super(parameters);
    this.opener = opener;
    this.connector = connector;
    this.scheduling = scheduling;
    mailbox = parameters.getMailboxExecutor();
  }

  @Override
  public void open() {
    handle = opener.open(getRuntimeContext());
    frameMetrics = new ModelMetrics(getMetricGroup(), handle.device());
    surroundings = connector.open();
    resumption =
        new Resumption(
            surroundings.published(), getProcessingTimeService()::getCurrentProcessingTime);
    backlog = new Backlog(scheduling.maxDelay(), frame -> frameMetrics.skipped());
    site = surroundings.site();
    models = new CameraModels(handle, site.site());
    gates = new MotionGates(site.site());
    runner = new BatchRunner(handle.workers(), models, gates, frameMetrics);
    batchSize = scheduling.batchSizeOn(handle.device());
    // One more than can run, so that no worker idles while an earlier batch holds up the output.
    maxRunning = handle.workerCount() + 1;
  }

  @Override
  public void processElement(StreamRecord<FrameRecord> element) throws Exception {
    followSite();
    frameMetrics.arrived();
    Frame.admit(
        element.getValue(),
        frame -> resumption.admit(frame).ifPresentOrElse(backlog::add, frameMetrics::skipped),
        this::reject);
    advance();
    while (backlog.isFull(batchSize)) {
      finishOldestBatch();
    }
  }

  /** Changes gates and models between batches, so that none is taken from under a frame. */
  private void followSite() throws InterruptedException, ExecutionException {
    SiteRevision latest = requireNonNull(surroundings).site();
    if (!latest.applied().equals(site.applied())) {
      while (!running.isEmpty()) {
        emitOldestBatch();
      }
      site = latest;
      requireNonNull(models).follow(site.site());
      reusable.clear();
      gates = new MotionGates(site.site());
      runner = new BatchRunner(requireNonNull(handle).workers(), models, gates, frameMetrics);
    }
  }

  /** Emits what is done and starts what is due, without blocking. */
  private void advance() throws InterruptedException, ExecutionException {
    while (!running.isEmpty() && running.getFirst().isDone()) {
      emitOldestBatch();
    }
    startBatches(waitIsOver ? 1 : batchSize);
    if (backlog.size() == 0) {
      waitIsOver = false;
    } else if (backlog.size() < batchSize && !waitIsOver && !waitingForBatch) {
      endWaitIn(scheduling.batchWait());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if the timer throws.
  private void endWaitIn(Duration wait) {
    waitingForBatch = true;
    ProcessingTimeService clock = getProcessingTimeService();
    clock.registerTimer(
        clock.getCurrentProcessingTime() + wait.toMillis(),
        time -> {
          waitingForBatch = false;
          waitIsOver = true;
          advance();
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It fails only if the task has closed its mailbox.
  private void startBatches(int leastFrames) {
    while (running.size() < maxRunning && backlog.size() >= leastFrames) {
      CompletableFuture<List<Outcome>> batch = runner.start(backlog.take(batchSize));
      running.addLast(batch);
      batch.whenComplete((outcomes, failure) -> mailbox.execute(this::advance, "batch done"));
    }
  }

  private void finishOldestBatch() throws InterruptedException, ExecutionException {
    startBatches(1);
    emitOldestBatch();
    startBatches(batchSize);
  }

  private void emitOldestBatch() throws InterruptedException, ExecutionException {
    for (Outcome outcome : running.removeFirst().get()) {
      Frame frame = outcome.frame();
      if (outcome instanceof Outcome.Rejected rejected) {
        reject(rejected.event());
      } else if (outcome instanceof Outcome.Segmented segmented) {
        if (gates.isGated(frame.camera())) {
          reusable.put(frame.camera(), segmented.event());
        }
        emit(frame, segmented.event());
      } else {
        MaskEvent last = requireNonNull(reusable.get(frame.camera()));
        emit(frame, last.reusedFor(frame.number(), frame.time()));
      }
    }
  }

  private void emit(Frame frame, MaskEvent event) {
    frameMetrics.finished(frame, event);
    FrameRecord origin = frame.record();
    output.collect(
        new StreamRecord<>(
            resumption.relate(frame, event.withOrigin(origin.partition(), origin.offset())),
            origin.timeMillis()));
  }

  private void reject(RejectEvent event) {
    frameMetrics.rejected();
    output.collect(ModelOperatorFactory.REJECTS, new StreamRecord<>(event));
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    drain();
  }

  @Override
  public void finish() throws Exception {
    drain();
  }

  private void drain() throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    while (backlog.size() > 0 || !running.isEmpty()) {
      // No newer frames are read meanwhile, so the waiting ones go stale unnoticed.
      if (System.nanoTime() - start > scheduling.maxDelay().toNanos()) {
        backlog.keepNewestOnly();
      }
      finishOldestBatch();
    }
  }

  @Override
  public void close() throws Exception {
    running.forEach(batch -> batch.cancel(false));
    if (surroundings != null) {
      surroundings.close();
    }
    if (models != null) {
      models.close();
    }
    if (handle != null) {
      handle.close();
    }
    super.close();
  }
}
