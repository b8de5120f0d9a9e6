package io.headcount.trainer.loss;

import static java.util.Objects.requireNonNull;

import io.headcount.ris.internal.decoder.Glimpse;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.trainer.scene.Scene;

/** Which step answers for which instance, and what each step's score should be. */
public enum Matching {
  /** Eqs. 2 to 5: the first n steps are matched by relaxed IoU, and score [t &le; n]. */
  PAPER {
    @Override
    double gain(Glimpse glimpse, Scene scene, int instance, double iou) {
      // Never zero, so that a step with no overlap at all is still given an instance to learn.
      return glimpse.order() < scene.instances().size() ? 1 + iou : 0;
    }

    @Override
    float scoreTarget(Glimpse glimpse, Scene scene, double matchedIou) {
      return glimpse.order() < scene.instances().size() ? 1 : 0;
    }
  },

  /**
   * For windows. Of two seeds on one person the stronger is preferred, as it comes first and the
   * other can then see that its person is taken. A step should score if its mask is any good.
   */
  SEEDED {
    @Override
    double gain(Glimpse glimpse, Scene scene, int instance, double iou) {
      Seed seed = requireNonNull(glimpse.seed());
      float boxIou = seed.box().iou(scene.instances().get(instance).box());
      return boxIou < LEAST_BOX_IOU ? 0 : iou + 0.5 * boxIou + 1.5 * seed.score();
    }

    @Override
    float scoreTarget(Glimpse glimpse, Scene scene, double matchedIou) {
      return (float)
          Math.max(0, Math.min(1, (matchedIou - USELESS_IOU) / (GOOD_IOU - USELESS_IOU)));
    }
  };

  private static final double LEAST_BOX_IOU = 0.3;
  private static final double USELESS_IOU = 0.1;
  private static final double GOOD_IOU = 0.5;

  /** What pairing them is worth; zero bars the pair. */
  abstract double gain(Glimpse glimpse, Scene scene, int instance, double iou);

  /** An unmatched step has a {@code matchedIou} of zero. */
  abstract float scoreTarget(Glimpse glimpse, Scene scene, double matchedIou);
}
