package io.headcount.trainer.scene;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** A random change of exposure, contrast, saturation and white balance. */
public record Tint(float blue, float green, float red, float offset, float saturation) {
  /** For where a scene shows no photo: close to what the network pads with. */
  public static final byte GREY = 114;

  /** A strength of 1 is about the difference between two cameras. */
  public static Tint random(SplittableRandom random, double strength) {
    DoubleSupplier spread = () -> strength * random.nextDouble(-1, 1);
    double contrast = Math.exp(0.3 * spread.getAsDouble());
    DoubleSupplier gain = () -> contrast * (1 + 0.07 * spread.getAsDouble());
    return new Tint(
        (float) gain.getAsDouble(),
        (float) gain.getAsDouble(),
        (float) gain.getAsDouble(),
        (float) (90 * (1 - contrast) + 25 * spread.getAsDouble()),
        (float) (1 + 0.45 * spread.getAsDouble()));
  }

  /** The same without colour, as a camera shows the night. */
  public Tint grey() {
    return new Tint(green, green, green, offset, 0);
  }

  /** The same in poor light, which has a colour of its own. */
  public Tint dimmed(SplittableRandom random) {
    float light = random.nextFloat(0.25f, 0.7f);
    return new Tint(
        blue * light * random.nextFloat(0.7f, 1.1f),
        green * light,
        red * light * random.nextFloat(0.7f, 1.3f),
        offset * light + random.nextFloat(12),
        saturation * 0.6f);
  }

  /** Changes a colour in place. */
  public void apply(float[] bgr) {
    float grey = 0.114f * bgr[0] + 0.587f * bgr[1] + 0.299f * bgr[2];
    bgr[0] = (grey + saturation * (bgr[0] - grey)) * blue + offset;
    bgr[1] = (grey + saturation * (bgr[1] - grey)) * green + offset;
    bgr[2] = (grey + saturation * (bgr[2] - grey)) * red + offset;
  }
}
