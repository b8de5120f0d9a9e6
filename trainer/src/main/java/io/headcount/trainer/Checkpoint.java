package io.headcount.trainer;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.model.TensorArchive;
import io.headcount.trainer.schedule.Position;

/**
 * A run's state between two steps. It is stored with the weights and Adam's moments at 32 bits, so
 * a resumed run ends exactly as an unbroken one.
 *
 * @param best the best validation figure so far, or -1
 */
record Checkpoint(Plan plan, Architecture architecture, Position position, double best) {
  static final TensorArchive<Checkpoint> ARCHIVE =
      new TensorArchive<>("training checkpoint", 3, Checkpoint.class, false);
}
