package io.headcount.imaging;

/** Bytes that {@link ImageDecoder} cannot, or will not, turn into a picture. */
public final class BadImageException extends BadInputException {
  private static final long serialVersionUID = 1L;

  /** Why the bytes were refused. */
  public enum Reason {
    EMPTY,
    TOO_LARGE,
    TOO_MANY_PIXELS,
    NOT_AN_IMAGE,
    DAMAGED
  }

  private final Reason reason;

  BadImageException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  BadImageException(Reason reason, String message, Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
