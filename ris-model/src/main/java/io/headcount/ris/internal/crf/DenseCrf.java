package io.headcount.ris.internal.crf;

import io.headcount.imaging.Box;
import java.util.ArrayList;
import java.util.List;

/**
 * Mean-field inference in a fully connected CRF with Potts potentials (Krähenbühl and Koltun 2011),
 * whose labels are the instances and the background. Thread-safe.
 *
 * <p>The unary term follows the paper's rule that an earlier instance keeps a contested pixel: each
 * instance claims its probability of what the earlier ones left, and the background has the rest.
 *
 * <p>An instance is impossible outside its region, so it is filtered only there and in a margin.
 * The background is never filtered: marginals sum to one, so its message is what the instances'
 * messages leave. Cost therefore follows the instances' area, not labels times frame.
 */
public final class DenseCrf {
  private static final double MARGIN_SIGMAS = 2;
  private static final float DOUBT = 1e-3f;

  /** Keeps sums of odds within a float. */
  private static final float MAX_LOG_ODDS = 80;

  private final CrfParameters parameters;

  public DenseCrf(CrfParameters parameters) {
    this.parameters = parameters;
  }

  /**
   * Refines masks against their picture.
   *
   * @param bgr three bytes a pixel, row by row
   * @param masks in the order in which the network gave them
   * @return each instance's marginal over the same region. They sum to at most one at every pixel,
   *     so no two pass 0.5 there.
   */
  public List<SoftMask> refine(byte[] bgr, int width, int height, List<SoftMask> masks) {
    Box picture = new Box(0, 0, width, height);
    List<Label> labels = new ArrayList<>();
    for (SoftMask mask : masks) {
      Box region = mask.region().intersect(picture);
      Box reach = withMargin(region).intersect(picture);
      labels.add(new Label(mask, region, reach, new Kernels(parameters, bgr, width, reach)));
    }
    Plane sum =
        new Plane(labels.stream().map(label -> label.message.box).reduce(Box.EMPTY, Box::span));
    for (int i = labels.size() - 1; i >= 0; i--) {
      labels.get(i).claim(sum);
    }
    normalise(labels, sum);
    float totalWeight = (float) (parameters.appearanceWeight() + parameters.smoothnessWeight());
    for (int iteration = 0; iteration < parameters.iterations(); iteration++) {
      labels.forEach(label -> sum.clear(label.message.box));
      labels.forEach(label -> sum.add(label.sendMessage()));
      labels.forEach(label -> label.weigh(sum, totalWeight));
      normalise(labels, sum);
    }
    return labels.stream().map(Label::result).toList();
  }

  /** Turns each label's odds against the background into marginals. */
  private static void normalise(List<Label> labels, Plane sum) {
    labels.forEach(label -> sum.clear(label.belief.box));
    labels.forEach(label -> sum.add(label.belief));
    labels.forEach(label -> label.divide(sum));
  }

  private Box withMargin(Box box) {
    double sigma = Math.max(parameters.appearanceSigma(), parameters.smoothnessSigma());
    int margin = box.isEmpty() ? 0 : (int) Math.ceil(MARGIN_SIGMAS * sigma);
    return new Box(
        box.x() - margin, box.y() - margin, box.width() + 2 * margin, box.height() + 2 * margin);
  }

  private static float odds(float logOdds) {
    return (float) Math.exp(Math.max(-MAX_LOG_ODDS / 4, Math.min(MAX_LOG_ODDS, logOdds)));
  }

  /** One instance during inference. */
  private static final class Label {
    private final Box given;
    private final Kernels kernels;

    /** Log odds against the background. */
    private final float[] unary;

    /** Marginals, or between weighing and dividing, odds against the background. */
    private final Plane belief;

    private final Plane message;

    Label(SoftMask mask, Box region, Box reach, Kernels kernels) {
      this.kernels = kernels;
      given = mask.region();
      unary = new float[region.area()];
      belief = new Plane(region);
      belief.add(new Plane(given, mask.probability()));
      message = new Plane(reach);
    }

    /** Called last label first; {@code logLeft} gathers log(1 - p) of this and later labels. */
    void claim(Plane logLeft) {
      Box box = belief.box;
      int at = 0;
      for (int y = box.y(); y < box.bottom(); y++) {
        for (int x = box.x(); x < box.right(); x++, at++) {
          float probability = Math.max(DOUBT, Math.min(1 - DOUBT, belief.values[at]));
          logLeft.values[logLeft.row(y) + x] += (float) Math.log(1 - probability);
          unary[at] = (float) Math.log(probability) - logLeft.values[logLeft.row(y) + x];
          belief.values[at] = odds(unary[at]);
        }
      }
    }

    Plane sendMessage() {
      message.clear(message.box);
      message.add(belief);
      kernels.pass(message.values);
      return message;
    }

    void weigh(Plane allMessages, float totalWeight) {
      Box box = belief.box;
      int at = 0;
      for (int y = box.y(); y < box.bottom(); y++) {
        for (int x = box.x(); x < box.right(); x++, at++) {
          float background = totalWeight - allMessages.values[allMessages.row(y) + x];
          belief.values[at] = odds(unary[at] + message.values[message.row(y) + x] - background);
        }
      }
    }

    void divide(Plane allOdds) {
      Box box = belief.box;
      int at = 0;
      for (int y = box.y(); y < box.bottom(); y++) {
        for (int x = box.x(); x < box.right(); x++, at++) {
          belief.values[at] /= 1 + allOdds.values[allOdds.row(y) + x];
        }
      }
    }

    SoftMask result() {
      Plane marginals = new Plane(given);
      marginals.add(belief);
      return new SoftMask(given, marginals.values);
    }
  }
}
