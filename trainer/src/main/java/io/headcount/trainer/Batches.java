package io.headcount.trainer;

import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.scene.Scene;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;

/**
 * The scenes of each step, a function of the seed and the step alone. The next step's are made
 * while the network works on this one's.
 */
final class Batches implements AutoCloseable {
  private final Dataset data;
  private final Recipe recipe;
  private final long seed;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private int nextStep;
  private CompletableFuture<List<Scene>> next;

  Batches(Dataset data, Recipe recipe, long seed, int firstStep) {
    this.data = data;
    this.recipe = recipe;
    this.seed = seed;
    nextStep = firstStep;
    next = CompletableFuture.supplyAsync(() -> make(firstStep), worker);
  }

  /** Random numbers of their own for each seed, purpose and position. */
  static SplittableRandom random(long seed, String purpose, long position) {
    return new SplittableRandom(
            new SplittableRandom(seed ^ (long) purpose.hashCode() << 32).nextLong() + position)
        .split();
  }

  List<Scene> next() {
    List<Scene> scenes = next.join();
    int step = ++nextStep;
    next = CompletableFuture.supplyAsync(() -> make(step), worker);
    return scenes;
  }

  @Override
  public void close() {
    worker.shutdown();
  }

  private List<Scene> make(int step) {
    return LongStream.range((long) step * recipe.batch(), (step + 1L) * recipe.batch())
        .mapToObj(drawn -> recipe.scenes().make(data, index(drawn), random(seed, "scene", drawn)))
        .toList();
  }

  /**
   * Each image once an epoch, in an order that takes no memory: a stride coprime to their number.
   */
  private int index(long drawn) {
    int size = data.size();
    SplittableRandom epoch = random(seed, "epoch", drawn / size);
    long stride;
    do {
      stride = 1L + epoch.nextInt(size);
    } while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(size)).equals(BigInteger.ONE));
    return (int) ((epoch.nextInt(size) + drawn % size * stride) % size);
  }
}
