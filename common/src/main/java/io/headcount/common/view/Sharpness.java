package io.headcount.common.view;

import java.util.Arrays;

/** Fine detail over coarse detail, which blur lowers and a change of light leaves alone. */
final class Sharpness {
  private Sharpness() {}

  /** By tile. Noise is no detail, and is taken to be what the plainest tenth of the tiles have. */
  static float[] of(Thumbnail frame) {
    float[] sorted = frame.fineDetail.clone();
    Arrays.sort(sorted);
    float noise = sorted[Grid.TILES / 10];
    float[] sharpness = new float[Grid.TILES];
    for (int tile = 0; tile < Grid.TILES; tile++) {
      float fine = Math.max(0, frame.fineDetail[tile] - noise);
      sharpness[tile] = (float) Math.sqrt(fine / (frame.edges.energy(tile) + 0.1f));
    }
    return sharpness;
  }
}
