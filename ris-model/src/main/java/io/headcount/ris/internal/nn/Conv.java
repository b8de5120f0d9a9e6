package io.headcount.ris.internal.nn;

import java.util.List;

/**
 * A square convolution with a bias, padded by half its size. Every learned part of the network is
 * one of these; its numbers are looked up by name.
 */
public record Conv(String name, int inputs, int outputs, int size, int stride) {
  public int padding() {
    return size / 2;
  }

  public String kernelName() {
    return name + ".kernel";
  }

  public String biasName() {
    return name + ".bias";
  }

  /** [outputs, inputs, size, size] */
  public List<Integer> kernelShape() {
    return List.of(outputs, inputs, size, size);
  }

  public List<Integer> biasShape() {
    return List.of(outputs);
  }
}
