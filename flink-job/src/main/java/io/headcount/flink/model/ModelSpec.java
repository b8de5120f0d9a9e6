package io.headcount.flink.model;

import io.headcount.common.NativeLibraries;
import io.headcount.common.StoppedException;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.ModelOptions;
import java.io.Serializable;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.flink.api.common.externalresource.ExternalResourceInfo;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/**
 * Which model to run, and how.
 *
 * @param file a path that every TaskManager can read, or null for the bundled people model
 * @param options its thresholds and device
 * @param threads the cores that work on one batch; 0 chooses by the machine
 */
public record ModelSpec(@Nullable String file, ModelOptions options, int threads)
    implements Serializable {

  /**
   * Loads the model now, so that a fault shows before the job starts. Subtasks in this process use
   * the same copy for as long as the result is open.
   */
  public SharedModel preload() {
    return SharedModel.acquire(this, OptionalInt.empty());
  }

  ModelHandle open(RuntimeContext context) {
    int subtask = context.getTaskInfo().getIndexOfThisSubtask();
    try {
      return SharedModel.acquire(this, gpuFor(subtask, context.getExternalResourceInfos("gpu")));
    } catch (BadInputException | StoppedException e) {
      // A restart brings no GPU, no sound model file and no library.
      throw new SuppressRestartsException(e);
    } catch (LinkageError e) {
      throw new SuppressRestartsException(
          NativeLibraries.failure("A library of the model", e, "run install-job.sh on every node"));
    }
  }

  /** Spreads subtasks over the GPUs that Flink gave the TaskManager, if it gave any. */
  static OptionalInt gpuFor(int subtask, Set<? extends ExternalResourceInfo> gpus) {
    int[] indexes =
        gpus.stream()
            .flatMap(gpu -> gpu.getProperty("index").stream())
            .mapToInt(index -> Integer.parseInt(index.strip()))
            .sorted()
            .toArray();
    return indexes.length == 0
        ? OptionalInt.empty()
        : OptionalInt.of(indexes[subtask % indexes.length]);
  }
}
