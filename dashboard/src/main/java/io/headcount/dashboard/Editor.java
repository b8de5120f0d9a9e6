package io.headcount.dashboard;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.SiteEditor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Saves a camera's shapes and limits from the browser. Nothing else in site.yaml can be reached.
 */
final class Editor {
  private static final int MOST_BYTES = 4 << 20;

  private final @Nullable Path file;

  /**
   * What the browser sends.
   *
   * @param before the layout that the editing started from
   */
  record Edit(String camera, Layout before, Layout after) {
    Edit {
      List.of(camera, before, after).forEach(Objects::requireNonNull);
    }
  }

  private static final class Outdated extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  Editor(@Nullable Path file) {
    this.file = file;
  }

  boolean takes(String method, String path) {
    return file != null && method.equals("POST") && path.equals("/api/layout");
  }

  Reply save(HttpExchange exchange, Board board) throws IOException {
    if (!comesFromOurPage(exchange.getRequestHeaders())) {
      return Reply.text(HTTP_FORBIDDEN, "Only the dashboard's own page can save.");
    }
    Edit edit = read(exchange.getRequestBody().readNBytes(MOST_BYTES));
    if (board.find(edit.camera()) == null) {
      return Reply.text(HTTP_NOT_FOUND, "There is no such camera.");
    }
    try {
      Camera saved =
          SiteEditor.save(
              requireNonNull(file),
              edit.camera(),
              camera -> {
                if (!Layout.of(camera).equals(edit.before())) {
                  throw new Outdated();
                }
                return edit.after().on(camera);
              });
      return Reply.json(Layout.of(saved));
    } catch (Outdated e) {
      return Reply.text(HTTP_CONFLICT, "site.yaml has changed meanwhile; reload the page.");
    }
  }

  /**
   * Another site's form cannot send JSON's type, and its script can only after a preflight, which
   * gets no consent. What a browser says of the origin is checked as well.
   */
  private static boolean comesFromOurPage(Headers request) {
    String site = request.getFirst("Sec-Fetch-Site");
    String origin = request.getFirst("Origin");
    boolean ours =
        site == null
            ? origin == null
                || origin.matches("https?://" + Pattern.quote("" + request.getFirst("Host")))
            : site.equals("same-origin");
    return ours && ("" + request.getFirst("Content-Type")).matches("application/json(;.*)?");
  }

  private static Edit read(byte[] json) {
    try {
      return Optional.ofNullable(Reply.JSON.readValue(json, Edit.class))
          .orElseThrow(IOException::new);
    } catch (IOException e) {
      throw new BadInputException("That is not a camera with its layout before and after.", e);
    }
  }
}
