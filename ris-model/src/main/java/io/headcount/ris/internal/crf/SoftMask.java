package io.headcount.ris.internal.crf;

import io.headcount.imaging.Box;

/** An instance's probability at each pixel of a region, row by row. It is zero elsewhere. */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is handed over, never compared.
public record SoftMask(Box region, float[] probability) {
  public SoftMask {
    if (probability.length != region.area()) {
      throw new IllegalArgumentException(probability.length + " values do not fill " + region);
    }
  }
}
