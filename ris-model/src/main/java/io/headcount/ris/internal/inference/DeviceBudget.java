package io.headcount.ris.internal.inference;

import ai.djl.Device;
import ai.djl.engine.EngineException;
import io.headcount.common.StoppedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** Bounds what all models together ask of one GPU: the calls at once, and the frames in a call. */
final class DeviceBudget {
  /** One computes while the other's host side prepares or finishes. */
  static final int CALLS_AT_ONCE = 2;

  private static final int MOST_FRAMES = 16;
  private static final Map<Device, DeviceBudget> OF_GPUS = new ConcurrentHashMap<>();

  private final Semaphore calls;
  private final AtomicInteger mostFrames = new AtomicInteger(MOST_FRAMES);

  DeviceBudget(int callsAtOnce) {
    calls = new Semaphore(callsAtOnce, true);
  }

  /** On a CPU, the callers' threads are the limit. */
  static DeviceBudget of(Device device) {
    return device.isGpu()
        ? OF_GPUS.computeIfAbsent(device, unused -> new DeviceBudget(CALLS_AT_ONCE))
        : new DeviceBudget(Integer.MAX_VALUE);
  }

  /** Works through the frames in batches, which stay smaller once memory has run out. */
  <F, R> List<R> run(List<F> frames, Function<List<F>, List<R>> call) {
    List<R> results = new ArrayList<>();
    while (results.size() < frames.size()) {
      int size = Math.min(mostFrames.get(), frames.size() - results.size());
      calls.acquireUninterruptibly();
      try {
        results.addAll(call.apply(frames.subList(results.size(), results.size() + size)));
      } catch (EngineException e) {
        shrink(e, size);
      } finally {
        calls.release();
      }
    }
    return results;
  }

  private void shrink(EngineException problem, int size) {
    if (!String.valueOf(problem.getMessage()).matches("(?is).*(out of memory|_ALLOC_FAILED).*")) {
      throw problem;
    }
    if (size == 1) {
      throw new StoppedException(
          "The GPU has too little free memory for one frame; free some, or use --device cpu.");
    }
    LoggerFactory.getLogger(DeviceBudget.class)
        .warn(
            "The GPU ran out of memory, so a call now takes at most {} frames.",
            mostFrames.accumulateAndGet(size / 2, Math::min));
  }
}
