package io.headcount.trainer.data;

import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.util.List;

/**
 * One image with its labels, all at the picture's width and height.
 *
 * @param instances none is empty; they may overlap, as COCO's do
 * @param ignored pixels that count neither for nor against a model: VOC's void and difficult
 *     objects, and COCO's crowds. It shares no pixel with an instance.
 * @param boxed whether some instances are filled boxes, which outline nothing
 */
public record Sample(
    String name, Picture picture, List<Mask> instances, Mask ignored, boolean boxed) {
  public Sample {
    instances = List.copyOf(instances);
  }

  /** An image whose instances are outlined. */
  public Sample(String name, Picture picture, List<Mask> instances, Mask ignored) {
    this(name, picture, instances, ignored, false);
  }

  /** Leaves out the empty instances, and takes the others out of what is ignored. */
  static Sample of(
      String name, Picture picture, List<Mask> instances, List<Mask> ignored, boolean boxed) {
    Mask all = Mask.union(picture.width(), picture.height(), ignored);
    return new Sample(
        name,
        picture,
        instances.stream().filter(mask -> !mask.isEmpty()).toList(),
        instances.stream().reduce(all, Mask::minus),
        boxed);
  }
}
