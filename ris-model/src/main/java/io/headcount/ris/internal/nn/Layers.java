package io.headcount.ris.internal.nn;

import java.util.ArrayList;
import java.util.List;

/** Collects the convolutions that a network's parts declare, in order. */
public final class Layers {
  private final List<Conv> declared = new ArrayList<>();

  public Conv conv(String name, int inputs, int outputs, int size) {
    return conv(name, inputs, outputs, size, 1);
  }

  public Conv conv(String name, int inputs, int outputs, int size, int stride) {
    Conv conv = new Conv(name, inputs, outputs, size, stride);
    declared.add(conv);
    return conv;
  }

  public List<Conv> all() {
    return List.copyOf(declared);
  }
}
