package io.headcount.flink.model;

import java.io.Serializable;
import java.util.concurrent.Executor;
import org.apache.flink.api.common.functions.RuntimeContext;

/** The job's model, and the threads on which all models run. */
interface ModelHandle extends CameraModel {
  /** Opens the model on a TaskManager. */
  interface Opener extends Serializable {
    ModelHandle open(RuntimeContext context);
  }

  String device();

  Executor workers();

  /** The same threads, for live frames, which come before the others. */
  Executor liveWorkers();

  int workerCount();

  /** Loads another model with the same options. One that was adapted from this shares its trunk. */
  CameraModel load(String file);
}
