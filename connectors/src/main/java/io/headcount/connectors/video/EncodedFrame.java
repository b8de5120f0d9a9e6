package io.headcount.connectors.video;

import io.headcount.common.Placement;

/**
 * A frame as it travels through Kafka.
 *
 * @param image a JPEG or PNG of the analysed part, which may have fewer pixels than that part
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record EncodedFrame(byte[] image, Placement placement) {

  /** Leaves room for key and headers in the 1 MiB that a default broker takes. */
  public static final int MAX_BYTES = 1_000_000;
}
