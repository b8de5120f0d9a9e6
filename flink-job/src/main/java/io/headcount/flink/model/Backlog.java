package io.headcount.flink.model;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The frames that wait for the model. Cameras take turns, and each keeps its order. A live frame
 * gives way to a much newer one of its own camera, so no two clocks are ever compared.
 */
final class Backlog {
  // These bound memory where timestamps stand still, or cameras are very many.
  static final int MAX_PER_CAMERA = 64;
  private static final long MAX_BYTES = 128 << 20;

  private final Map<String, Deque<Frame>> turns = new LinkedHashMap<>();
  private final long maxDelayMillis;
  private final Consumer<Frame> onSkip;
  private int size;
  private int unskippable;
  private long bytes;

  Backlog(Duration maxDelay, Consumer<Frame> onSkip) {
    this.maxDelayMillis = maxDelay.toMillis();
    this.onSkip = onSkip;
  }

  void add(Frame frame) {
    Deque<Frame> queue = turns.computeIfAbsent(frame.camera(), camera -> new ArrayDeque<>());
    queue.addLast(frame);
    account(frame, 1);
    long newest = frame.record().timeMillis();
    skipWhile(
        queue,
        oldest ->
            newest - oldest.record().timeMillis() > maxDelayMillis
                || queue.size() > MAX_PER_CAMERA
                || bytes > MAX_BYTES);
  }

  /** Skips all live frames but each camera's newest. */
  void keepNewestOnly() {
    turns.values().forEach(queue -> skipWhile(queue, oldest -> true));
  }

  private void skipWhile(Deque<Frame> queue, Predicate<Frame> stale) {
    while (queue.size() > 1 && queue.getFirst().skippable() && stale.test(queue.getFirst())) {
      Frame skipped = queue.removeFirst();
      account(skipped, -1);
      onSkip.accept(skipped);
    }
  }

  /** Removes up to {@code count} frames, one from each camera in turn. */
  List<Frame> take(int count) {
    List<Frame> batch = new ArrayList<>();
    while (batch.size() < count && size > 0) {
      String camera = turns.keySet().iterator().next();
      Deque<Frame> queue = requireNonNull(turns.remove(camera));
      Frame frame = queue.removeFirst();
      account(frame, -1);
      batch.add(frame);
      if (!queue.isEmpty()) {
        turns.put(camera, queue);
      }
    }
    return batch;
  }

  private void account(Frame frame, int sign) {
    size += sign;
    unskippable += frame.skippable() ? 0 : sign;
    bytes += (long) sign * frame.image().length;
  }

  int size() {
    return size;
  }

  /** Returns whether the source must wait, because skipping cannot make room. */
  boolean isFull(int batchSize) {
    return unskippable > batchSize || bytes > 2 * MAX_BYTES;
  }
}
