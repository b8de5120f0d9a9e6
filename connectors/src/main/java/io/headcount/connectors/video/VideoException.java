package io.headcount.connectors.video;

/** A source's failure. The message is a short phrase that never holds the source's address. */
public final class VideoException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  VideoException(String reason) {
    super(reason);
  }
}
