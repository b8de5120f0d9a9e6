package io.headcount.imaging;

/** A fault in what the user gave. The message is one plain sentence, fit to be shown as it is. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
