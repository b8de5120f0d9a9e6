package io.headcount.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may see the cameras. */
final class Access {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d+)?");

  private final @Nullable String token;

  Access(@Nullable String token) {
    this.token = token;
  }

  /** With no token, a web page whose own name resolves to this machine must be kept out. */
  boolean knowsHost(Headers request) {
    return token != null || LOOPBACK_HOST.matcher("" + request.getFirst("Host")).matches();
  }

  boolean admits(Headers request) {
    return token == null
        || MessageDigest.isEqual(
            ("" + request.getFirst("Authorization")).getBytes(UTF_8),
            ("Bearer " + token).getBytes(UTF_8));
  }

  /**
   * Another site's form cannot send JSON's type, and its script can only after a preflight, which
   * gets no consent. What a browser says of the origin is checked as well.
   */
  static boolean comesFromOurPage(Headers request) {
    String site = request.getFirst("Sec-Fetch-Site");
    String origin = request.getFirst("Origin");
    boolean ours =
        site == null
            ? origin == null
                || origin.matches("https?://" + Pattern.quote("" + request.getFirst("Host")))
            : site.equals("same-origin");
    return ours && ("" + request.getFirst("Content-Type")).matches("application/json(;.*)?");
  }
}
