package io.headcount.flink.model;

import io.headcount.common.Placement;
import io.headcount.events.MaskEvent;
import io.headcount.events.RejectEvent;
import io.headcount.imaging.Picture;

/** What has become of a frame so far. */
sealed interface Outcome {
  Frame frame();

  /** Its image is decoded, and awaits the model. */
  record Decoded(Frame frame, Picture picture, Placement placement) implements Outcome {}

  /** Its image is unusable. */
  record Rejected(Frame frame, RejectEvent event) implements Outcome {}

  /** It shows what the model last saw from its camera. */
  record Unchanged(Frame frame) implements Outcome {}

  /** The model has run on it. */
  record Segmented(Frame frame, MaskEvent event) implements Outcome {}
}
