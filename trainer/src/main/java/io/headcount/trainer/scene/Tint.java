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

  /** A random one that is now and then grey, the more so as {@code variety} nears 1. */
  public static Tint ofAnyCamera(SplittableRandom random, double variety) {
    Tint tint = random(random, 0.3 + 0.7 * variety);
    return random.nextDouble() < 0.12 * variety ? tint.grey() : tint;
  }

  /** The same without colour, as a camera shows the night. */
  public Tint grey() {
    return new Tint(green, green, green, offset, 0);
  }

  /** Changes a colour in place. */
  public void apply(float[] bgr) {
    float grey = 0.114f * bgr[0] + 0.587f * bgr[1] + 0.299f * bgr[2];
    bgr[0] = (grey + saturation * (bgr[0] - grey)) * blue + offset;
    bgr[1] = (grey + saturation * (bgr[1] - grey)) * green + offset;
    bgr[2] = (grey + saturation * (bgr[2] - grey)) * red + offset;
  }
}
