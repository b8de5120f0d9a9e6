package io.headcount.connectors.video;

/**
 * A frame as it travels through Kafka.
 *
 * @param image a JPEG or PNG, which may have fewer pixels than the frame
 * @param width the upright frame's own width
 * @param height the upright frame's own height
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record EncodedFrame(byte[] image, int width, int height) {

  /** Leaves room for key and headers in the 1 MiB that a default broker takes. */
  public static final int MAX_BYTES = 1_000_000;
}
