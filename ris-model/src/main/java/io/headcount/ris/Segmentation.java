package io.headcount.ris;

import java.util.List;

/**
 * What a model found in one image.
 *
 * @param instances disjoint, non-empty masks at {@code width} by {@code height}
 * @param truncated whether the step limit ended the sequence, so that instances may be missing
 */
public record Segmentation(int width, int height, List<Instance> instances, boolean truncated) {
  public Segmentation {
    instances = List.copyOf(instances);
  }
}
