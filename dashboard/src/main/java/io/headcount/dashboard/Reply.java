package io.headcount.dashboard;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.events.EventJson;
import java.io.IOException;

/** An answer to the browser. */
@SuppressWarnings("ArrayRecordComponent") // Sent once, and never compared.
record Reply(int status, String type, byte[] body) {
  static final ObjectMapper JSON = EventJson.newMapper();

  static Reply text(int status, String sentence) {
    return new Reply(status, "text/plain", sentence.getBytes(UTF_8));
  }

  static Reply json(Object value) throws IOException {
    return new Reply(HTTP_OK, "application/json", JSON.writeValueAsBytes(value));
  }
}
