package io.headcount.dashboard;

import com.sun.net.httpserver.HttpExchange;
import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.util.Optional;

/** The JSON that a page has posted. */
final class Submission {
  private static final int MOST_BYTES = 4 << 20;

  private final byte[] json;

  Submission(HttpExchange exchange) throws IOException {
    json = exchange.getRequestBody().readNBytes(MOST_BYTES);
  }

  /** Reads it, or refuses it as not being what is expected. */
  <T> T as(Class<T> type, String expected) {
    try {
      return Optional.ofNullable(Reply.JSON.readValue(json, type)).orElseThrow(IOException::new);
    } catch (IOException e) {
      throw new BadInputException("That is not " + expected + ".", e);
    }
  }
}
