package io.headcount.ris;

/** The arithmetic in which a model runs. */
public enum Precision {
  /** 8 bits on a processor that is exact in them, if the model is calibrated; else floats. */
  AUTO,
  /** 8-bit integers; loading fails on a GPU, or if the model file has no calibration. */
  INT8,
  /** 32-bit floats. */
  FLOAT
}
