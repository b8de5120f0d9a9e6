package io.headcount.ris.internal.crf;

import io.headcount.imaging.Box;
import java.util.Arrays;
import java.util.List;

/** Mean field as it is defined: every label, the background too, at every pair of pixels. */
record BruteForceCrf(CrfParameters parameters, byte[] bgr, int width, int height) {

  /** Returns [pixel][label], with the background last. */
  double[][] marginals(List<SoftMask> masks) {
    double[][] prior = new double[width * height][];
    Arrays.setAll(prior, pixel -> prior(masks, pixel % width, pixel / width));
    double[][] marginals = prior;
    for (int iteration = 0; iteration < parameters.iterations(); iteration++) {
      double[][] last = marginals;
      marginals = new double[prior.length][];
      Arrays.setAll(marginals, pixel -> update(pixel, prior[pixel], last));
    }
    return marginals;
  }

  private static double[] prior(List<SoftMask> masks, int x, int y) {
    double[] prior = new double[masks.size() + 1];
    double left = 1;
    for (int label = 0; label < masks.size(); label++) {
      Box box = masks.get(label).region();
      if (box.contains(x, y)) {
        prior[label] =
            left * masks.get(label).probability()[(y - box.y()) * box.width() + x - box.x()];
        left -= prior[label];
      }
    }
    prior[masks.size()] = left;
    return prior;
  }

  private double[] update(int pixel, double[] prior, double[][] last) {
    double[] appearance = new double[prior.length];
    double[] smoothness = new double[prior.length];
    for (int other = 0; other < last.length; other++) {
      double distance = Math.hypot(pixel % width - other % width, pixel / width - other / width);
      double near = gaussian(distance, parameters.smoothnessSigma());
      double alike = gaussian(distance, parameters.appearanceSigma());
      for (int channel = 0; channel < 3; channel++) {
        int difference = (bgr[3 * pixel + channel] & 0xff) - (bgr[3 * other + channel] & 0xff);
        alike *= gaussian(difference, parameters.colourSigma());
      }
      for (int label = 0; label < prior.length; label++) {
        appearance[label] += alike * last[other][label];
        smoothness[label] += near * last[other][label];
      }
    }
    double[] alike = normalised(appearance);
    double[] near = normalised(smoothness);
    double[] weights = new double[prior.length];
    for (int label = 0; label < prior.length; label++) {
      double penalty =
          parameters.appearanceWeight() * (1 - alike[label])
              + parameters.smoothnessWeight() * (1 - near[label]);
      weights[label] = prior[label] * Math.exp(-penalty);
    }
    return normalised(weights);
  }

  private static double[] normalised(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  private static double gaussian(double distance, double sigma) {
    return Math.exp(-distance * distance / (2 * sigma * sigma));
  }
}
