package io.headcount.flink.model;

import io.headcount.events.MaskEvent;
import io.headcount.imaging.BadImageException;
import io.headcount.imaging.Picture;
import io.headcount.ris.Overhead;
import io.headcount.ris.Segmentation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Takes batches through decoding, motion gating and the model, several at once on the workers. */
final class BatchRunner {
  private final ModelHandle handle;
  private final CameraModels models;
  private final MotionGates gates;
  private final ModelMetrics metrics;
  private final Map<String, CompletableFuture<?>> lastGated = new HashMap<>();

  BatchRunner(ModelHandle handle, CameraModels models, MotionGates gates, ModelMetrics metrics) {
    this.handle = handle;
    this.models = models;
    this.gates = gates;
    this.metrics = metrics;
  }

  /** Returns the batch's final outcomes, in its order. */
  CompletableFuture<List<Outcome>> start(List<Frame> batch) {
    Executor workers = batch.get(0).skippable() ? handle.liveWorkers() : handle.workers();
    CompletableFuture<List<Outcome>> decoded =
        CompletableFuture.supplyAsync(() -> batch.stream().map(this::decode).toList(), workers);
    // Gating alone needs a camera's frames in order, so it waits for that of the frame before.
    List<String> cameras = batch.stream().map(Frame::camera).filter(gates::isGated).toList();
    CompletableFuture<?> earlier =
        CompletableFuture.allOf(
            cameras.stream()
                .map(lastGated::get)
                .filter(Objects::nonNull)
                .toArray(CompletableFuture<?>[]::new));
    CompletableFuture<List<Outcome>> gated =
        decoded.thenCombine(earlier, (all, before) -> all.stream().map(this::gate).toList());
    cameras.forEach(camera -> lastGated.put(camera, gated.thenRun(() -> {})));
    return gated.thenApplyAsync(this::segment, workers);
  }

  private Outcome decode(Frame frame) {
    long start = System.nanoTime();
    try {
      return frame.decode(models.of(frame.camera()).inputSize());
    } catch (BadImageException e) {
      return new Outcome.Rejected(frame, frame.reject(e));
    } finally {
      metrics.decodeTook(System.nanoTime() - start);
    }
  }

  private Outcome gate(Outcome outcome) {
    return outcome instanceof Outcome.Decoded decoded
            && gates.isUnchanged(decoded.frame(), decoded.picture())
        ? new Outcome.Unchanged(decoded)
        : outcome;
  }

  /** One call for each model that the batch has frames for. */
  private List<Outcome> segment(List<Outcome> batch) {
    Map<CameraModel, Map<Integer, Outcome.Decoded>> byModel = new LinkedHashMap<>();
    for (int i = 0; i < batch.size(); i++) {
      if (batch.get(i) instanceof Outcome.Decoded decoded) {
        byModel
            .computeIfAbsent(models.of(decoded.frame().camera()), unused -> new LinkedHashMap<>())
            .put(i, decoded);
      }
    }
    List<Outcome> outcomes = new ArrayList<>(batch);
    byModel.forEach(
        (model, frames) -> {
          long start = System.nanoTime();
          Iterator<Segmentation> results = segment(model, frames.values()).iterator();
          metrics.modelTook(System.nanoTime() - start, frames.size());
          frames.forEach((i, decoded) -> outcomes.set(i, encode(decoded, results.next())));
        });
    return outcomes;
  }

  /** An overhead frame is a batch of tiles by itself; the others go together. */
  private List<Segmentation> segment(CameraModel model, Collection<Outcome.Decoded> frames) {
    List<Picture> level =
        frames.stream()
            .filter(decoded -> overhead(decoded).isEmpty())
            .map(Outcome.Decoded::picture)
            .toList();
    Iterator<Segmentation> together =
        level.isEmpty() ? Collections.emptyIterator() : model.segment(level).iterator();
    return frames.stream()
        .map(
            decoded ->
                overhead(decoded)
                    .map(overhead -> model.segment(decoded.picture(), overhead))
                    .orElseGet(together::next))
        .toList();
  }

  private Optional<Overhead> overhead(Outcome.Decoded decoded) {
    return Nadir.of(models.nadirOf(decoded.frame().camera()), decoded.placement());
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
            models.of(frame.camera()).modelId(),
            false,
            null);
    metrics.encodeTook(System.nanoTime() - start);

    return new Outcome.Segmented(decoded, new Outcome.People(event, result.instances()));
  }
}
