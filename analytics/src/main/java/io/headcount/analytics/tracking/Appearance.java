package io.headcount.analytics.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What someone wears: for torso and legs, the log brightness and two hues, each in units of how
 * much it varies on one person as they turn and walk through light and shade.
 *
 * @param features empty if the colours were not measured
 */
record Appearance(List<Double> features) {
  private static final double BRIGHTNESS_SIGMA = 0.25;
  private static final double HUE_SIGMA = 0.1;

  /** Added to each channel, as ratios of near-black values are noise. */
  private static final double BLACK_LEVEL = 20;

  /** A half-hidden person can look like anyone, so colours alone never break a smooth path. */
  private static final double MOST_SURPRISE = 10;

  static Appearance of(List<String> colours) {
    List<Double> features = new ArrayList<>();
    for (String colour : colours) {
      int rgb = Integer.decode(colour);
      double red = Math.log((rgb >> 16) + BLACK_LEVEL);
      double green = Math.log((rgb >> 8 & 0xff) + BLACK_LEVEL);
      double blue = Math.log((rgb & 0xff) + BLACK_LEVEL);
      features.add((red + green + blue) / 3 / BRIGHTNESS_SIGMA);
      features.add((red - green) / HUE_SIGMA);
      features.add((blue - green) / HUE_SIGMA);
    }
    return new Appearance(List.copyOf(features));
  }

  double surprise(Appearance seen) {
    double sum = 0;
    for (int i = 0; i < Math.min(features.size(), seen.features.size()); i++) {
      double difference = features.get(i) - seen.features.get(i);
      sum += difference * difference;
    }
    return Math.min(sum, MOST_SURPRISE);
  }

  Appearance towards(Appearance seen, double rate) {
    if (seen.features.size() != features.size()) {
      return seen;
    }
    return new Appearance(
        IntStream.range(0, features.size())
            .mapToObj(i -> features.get(i) + rate * (seen.features.get(i) - features.get(i)))
            .toList());
  }
}
