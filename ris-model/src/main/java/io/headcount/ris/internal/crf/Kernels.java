package io.headcount.ris.internal.crf;

import io.headcount.imaging.Box;
import java.util.Arrays;

/** The appearance and smoothness kernels over one part of a picture. */
final class Kernels {
  private static final int SMOOTHNESS_SIGMAS = 3;

  private final int width;
  private final PermutohedralLattice lattice;
  private final float[] taps;
  // Each kernel's weight over its sum at each pixel.
  private final float[] appearanceGain;
  private final float[] smoothnessGain;

  Kernels(CrfParameters parameters, byte[] bgr, int pictureWidth, Box area) {
    width = area.width();
    lattice = new PermutohedralLattice(positions(parameters, bgr, pictureWidth, area));
    double sigma = parameters.smoothnessSigma();
    taps = new float[1 + (int) Math.ceil(SMOOTHNESS_SIGMAS * sigma)];
    for (int distance = 0; distance < taps.length; distance++) {
      taps[distance] = (float) Math.exp(-0.5 * distance * distance / (sigma * sigma));
    }
    appearanceGain = new float[area.area()];
    Arrays.fill(appearanceGain, 1);
    smoothnessGain = smooth(appearanceGain);
    lattice.filter(appearanceGain);
    for (int i = 0; i < appearanceGain.length; i++) {
      appearanceGain[i] = (float) parameters.appearanceWeight() / appearanceGain[i];
      smoothnessGain[i] = (float) parameters.smoothnessWeight() / smoothnessGain[i];
    }
  }

  /** Replaces a label's marginals by the support that each pixel's neighbours give the label. */
  void pass(float[] values) {
    float[] smoothed = smooth(values);
    lattice.filter(values);
    for (int i = 0; i < values.length; i++) {
      values[i] = appearanceGain[i] * values[i] + smoothnessGain[i] * smoothed[i];
    }
  }

  private float[] smooth(float[] values) {
    float[] across = values.clone();
    for (int row = 0; row < values.length; row += width) {
      addNeighbours(values, across, row, row + width, 1);
    }
    float[] both = across.clone();
    addNeighbours(across, both, 0, values.length, width);
    return both;
  }

  private void addNeighbours(float[] from, float[] to, int start, int end, int stride) {
    for (int distance = 1; distance < taps.length; distance++) {
      int shift = distance * stride;
      float tap = taps[distance];
      for (int i = start; i < end - shift; i++) {
        to[i] += tap * from[i + shift];
      }
      for (int i = start + shift; i < end; i++) {
        to[i] += tap * from[i - shift];
      }
    }
  }

  private static float[] positions(CrfParameters parameters, byte[] bgr, int width, Box area) {
    float perPixel = (float) (1 / parameters.appearanceSigma());
    float perLevel = (float) (1 / parameters.colourSigma());
    float[] positions = new float[area.area() * PermutohedralLattice.DIMENSIONS];
    int at = 0;
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int x = area.x(); x < area.right(); x++) {
        positions[at++] = x * perPixel;
        positions[at++] = y * perPixel;
        for (int channel = 0; channel < 3; channel++) {
          positions[at++] = (bgr[3 * (y * width + x) + channel] & 0xff) * perLevel;
        }
      }
    }
    return positions;
  }
}
