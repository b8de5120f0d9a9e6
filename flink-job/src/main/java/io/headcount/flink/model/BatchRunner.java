package io.headcount.flink.model;

import io.headcount.events.MaskEvent;
import io.headcount.imaging.BadImageException;
import io.headcount.imaging.Picture;
import io.headcount.ris.Segmentation;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Takes batches through decoding, motion gating and the model, several at once on the workers. */
final class BatchRunner {
  private final ModelHandle handle;
  private final MotionGates gates;
  private final ModelMetrics metrics;
  private CompletableFuture<?> lastGated = CompletableFuture.completedFuture(null);

  BatchRunner(ModelHandle handle, MotionGates gates, ModelMetrics metrics) {
    this.handle = handle;
    this.gates = gates;
    this.metrics = metrics;
  }

  /** Returns the batch's final outcomes, in its order. */
  CompletableFuture<List<Outcome>> start(List<Frame> batch) {
    CompletableFuture<List<Outcome>> decoded =
        CompletableFuture.supplyAsync(
            () -> batch.stream().map(this::decode).toList(), handle.workers());
    // Gating alone needs the frames in order, so it waits for that of the batch before.
    CompletableFuture<List<Outcome>> gated =
        decoded.thenCombine(lastGated, (all, before) -> all.stream().map(this::gate).toList());
    lastGated = gated;
    return gated.thenApplyAsync(this::segment, handle.workers());
  }

  private Outcome decode(Frame frame) {
    long start = System.nanoTime();
    try {
      return frame.decode(handle.inputSize());
    } catch (BadImageException e) {
      return new Outcome.Rejected(frame, frame.reject(e));
    } finally {
      metrics.decodeTook(System.nanoTime() - start);
    }
  }

  private Outcome gate(Outcome outcome) {
    return outcome instanceof Outcome.Decoded decoded
            && gates.isUnchanged(decoded.frame(), decoded.picture())
        ? new Outcome.Unchanged(decoded.frame())
        : outcome;
  }

  private List<Outcome> segment(List<Outcome> batch) {
    List<Picture> pictures = new ArrayList<>();
    for (Outcome outcome : batch) {
      if (outcome instanceof Outcome.Decoded decoded) {
        pictures.add(decoded.picture());
      }
    }
    if (pictures.isEmpty()) {
      return batch;
    }
    long start = System.nanoTime();
    Iterator<Segmentation> results = handle.segment(pictures).iterator();
    metrics.modelTook(System.nanoTime() - start, pictures.size());
    List<Outcome> outcomes = new ArrayList<>();
    for (Outcome outcome : batch) {
      outcomes.add(
          outcome instanceof Outcome.Decoded decoded ? encode(decoded, results.next()) : outcome);
    }
    return outcomes;
  }

  private Outcome encode(Outcome.Decoded decoded, Segmentation result) {
    Frame frame = decoded.frame();
    long start = System.nanoTime();
    MaskEvent event =
        new MaskEvent(
            frame.camera(),
            frame.number(),
            frame.time(),
            decoded.placement().whole().width(),
            decoded.placement().whole().height(),
            PersonEncoder.of(result, decoded.picture(), decoded.placement()),
            result.truncated(),
            handle.modelId(),
            false,
            null);
    metrics.encodeTook(System.nanoTime() - start);
    return new Outcome.Segmented(frame, event);
  }
}
