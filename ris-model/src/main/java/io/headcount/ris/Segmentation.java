package io.headcount.ris;

import java.util.List;

/**
 * What a model found in one image.
 *
 * @param instances disjoint, non-empty masks at {@code width} by {@code height}
 * @param truncated whether a limit was reached, so that instances may be missing
 */
public record Segmentation(int width, int height, List<Instance> instances, boolean truncated) {
  /** The most instances that one image gives. */
  public static final int MOST_INSTANCES = 5000;

  public Segmentation {
    instances = List.copyOf(instances);
  }
}
