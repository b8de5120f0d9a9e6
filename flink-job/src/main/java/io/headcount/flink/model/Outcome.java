package io.headcount.flink.model;

import io.headcount.common.Placement;
import io.headcount.events.MaskEvent;
import io.headcount.events.RejectEvent;
import io.headcount.imaging.Box;
import io.headcount.imaging.Picture;
import java.util.List;

/** What has become of a frame so far. */
sealed interface Outcome {
  Frame frame();

  /** Its image is decoded, and awaits the model. */
  record Decoded(Frame frame, Picture picture, Placement placement) implements Outcome {}

  /** Its image is unusable. */
  record Rejected(Frame frame, RejectEvent event) implements Outcome {}

  /** It shows what the model last saw from its camera. */
  record Unchanged(Decoded image) implements Outcome {
    @Override
    public Frame frame() {
      return image.frame();
    }
  }

  /** The model has run on it. */
  record Segmented(Decoded image, People people) implements Outcome {
    @Override
    public Frame frame() {
      return image.frame();
    }
  }

  /** What the model found, with each one's whole body in the pixels of the picture that it saw. */
  record People(MaskEvent event, List<Box> boxes) {}
}
