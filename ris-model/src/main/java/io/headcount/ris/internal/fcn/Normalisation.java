package io.headcount.ris.internal.fcn;

/** How an FCN wants its pixels: blue, green and red, each less a mean and over a deviation. */
public final class Normalisation {
  /** ImageNet's, which NanoDet was trained with. */
  public static final Normalisation IMAGENET =
      new Normalisation(
          new float[] {103.53f, 116.28f, 123.675f}, new float[] {57.375f, 57.12f, 58.395f});

  private final float[] mean;
  private final float[] scale;

  public Normalisation(float[] mean, float[] deviation) {
    this.mean = mean.clone();
    scale = new float[] {1 / deviation[0], 1 / deviation[1], 1 / deviation[2]};
  }

  /** One byte of a picture, as the network takes it. */
  public float of(byte value, int channel) {
    return ((value & 0xff) - mean[channel]) * scale[channel];
  }
}
