package io.headcount.flink.model;

import io.headcount.imaging.Picture;
import io.headcount.ris.Segmentation;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Executor;
import org.apache.flink.api.common.functions.RuntimeContext;

/** A model, and the threads on which to run it. */
interface ModelHandle extends AutoCloseable {

  /** Opens the model on a TaskManager. */
  interface Opener extends Serializable {
    ModelHandle open(RuntimeContext context);
  }

  String modelId();

  String device();

  /** Returns the long side, in pixels, beyond which a picture is of no more use. */
  int inputSize();

  Executor workers();

  int workerCount();

  List<Segmentation> segment(List<Picture> pictures);

  @Override
  void close();
}
