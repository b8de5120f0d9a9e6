package io.headcount.notify;

import java.io.IOException;

/** A receiver's failure in our own words, which hold no secret and so may be logged. */
final class Refusal extends IOException {
  private static final long serialVersionUID = 1L;

  Refusal(String reason) {
    super(reason);
  }
}
