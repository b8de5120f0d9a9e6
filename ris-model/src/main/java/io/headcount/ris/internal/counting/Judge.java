package io.headcount.ris.internal.counting;

import io.headcount.ris.internal.postprocess.Detections;

/** Gives everyone in a frame their score, and keeps those who score enough. */
@FunctionalInterface
public interface Judge {
  Detections decide(Evidence evidence, double minScore);
}
