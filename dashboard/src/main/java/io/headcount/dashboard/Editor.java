package io.headcount.dashboard;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_NO_CONTENT;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.SiteEditor;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Saves a camera's shapes and limits from the browser, and accepts its view. Nothing else in
 * site.yaml can be reached.
 */
final class Editor {
  private static final String LAYOUT = "/api/layout";
  private static final String VIEW = "/api/accept-view";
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

  /** What it sends to accept a camera's new view. */
  record Acceptance(String camera) {
    Acceptance {
      requireNonNull(camera);
    }
  }

  private static final class Outdated extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  Editor(@Nullable Path file) {
    this.file = file;
  }

  boolean takes(String method, String path) {
    return file != null && method.equals("POST") && List.of(LAYOUT, VIEW).contains(path);
  }

  Reply save(HttpExchange exchange, Board board) throws IOException {
    if (!comesFromOurPage(exchange.getRequestHeaders())) {
      return Reply.text(HTTP_FORBIDDEN, "Only the dashboard's own page can save.");
    }
    byte[] body = exchange.getRequestBody().readNBytes(MOST_BYTES);
    return exchange.getRequestURI().getPath().equals(VIEW)
        ? accept(read(body, Acceptance.class, "a camera").camera(), board)
        : saveLayout(read(body, Edit.class, "a camera with its layout before and after"), board);
  }

  private Reply accept(String id, Board board) {
    if (board.find(id) == null) {
      return Reply.text(HTTP_NOT_FOUND, "There is no such camera.");
    }
    String now =
        LocalDateTime.now(board.site().timeZone()).truncatedTo(ChronoUnit.MILLIS).toString();
    SiteEditor.save(requireNonNull(file), id, camera -> camera.withViewAccepted(now));
    return Reply.text(HTTP_NO_CONTENT, "");
  }

  private Reply saveLayout(Edit edit, Board board) throws IOException {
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

  private static <T> T read(byte[] json, Class<T> type, String expected) {
    try {
      return Optional.ofNullable(Reply.JSON.readValue(json, type)).orElseThrow(IOException::new);
    } catch (IOException e) {
      throw new BadInputException("That is not " + expected + ".", e);
    }
  }
}
