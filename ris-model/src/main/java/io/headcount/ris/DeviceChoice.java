package io.headcount.ris;

/** Where a model runs. */
public enum DeviceChoice {
  /** A GPU where there is one, else the CPU. */
  AUTO,
  CPU,
  /** A GPU; loading fails where there is none. */
  GPU
}
