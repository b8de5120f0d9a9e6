package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.imaging.BadInputException;
import io.headcount.site.Secret;
import java.net.URL;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a live camera is. It may hold a password, so it never shows itself. */
public final class LiveAddress {
  private static final Pattern URL =
      Pattern.compile("([A-Za-z][A-Za-z0-9+]+)://(.*)", Pattern.DOTALL);
  private static final Pattern WEBCAM = Pattern.compile("webcam:(.+)|/dev/(?:video|v4l/).+|[0-9]");
  private static final Pattern HOST_AND_PATH =
      Pattern.compile("([^:/@]*|(\\[.*]|localhost|[^:/@]*\\.[^:/@]*)(:[0-9]{1,5})?)/[^@]*");
  private static final Pattern UNSAFE = Pattern.compile("%(?![0-9A-Fa-f]{2})|[^%:A-Za-z0-9._~-]+");
  private static final List<String> SCHEMES =
      List.of("rtsp", "rtsps", "http", "https", "rtmp", "rtmps");

  private static final Pattern PARTS =
      Pattern.compile(
          "([a-z]+)://(?:([^/@:]*)(?::([^/@]*))?@)?((\\[.*?]|[^:/?]*)(?::([0-9]{1,5}))?)(.*)",
          Pattern.DOTALL);
  private static final Map<String, Integer> USUAL_PORTS =
      Map.of("rtsp", 554, "rtsps", 322, "http", 80, "https", 443, "rtmp", 1935, "rtmps", 443);

  private final String url;
  private final @Nullable String deviceFormat;

  private LiveAddress(String url, @Nullable String deviceFormat) {
    this.url = url;
    this.deviceFormat = deviceFormat;
  }

  /**
   * Reads a URL, {@code webcam:NAME}, {@code /dev/videoN} or a webcam's digit; anything else is a
   * path and gives nothing.
   *
   * @throws BadInputException for a URL of a kind that no camera speaks
   */
  public static Optional<LiveAddress> parse(String source) {
    Matcher webcam = WEBCAM.matcher(source);
    if (webcam.matches()) {
      String name = Objects.requireNonNullElse(webcam.group(1), source);
      return Optional.of(webcam(name, System.getProperty("os.name")));
    }
    Matcher url = URL.matcher(source);
    if (!url.matches()) {
      return Optional.empty();
    }
    String scheme = url.group(1).toLowerCase(Locale.ROOT);
    if (!SCHEMES.contains(scheme)) {
      throw new BadInputException(
          "A source cannot start with %s://; give a path, webcam:0 or a URL of %s."
              .formatted(scheme, String.join(", ", SCHEMES)));
    }
    return Optional.of(new LiveAddress(scheme + "://" + escapeLogin(url.group(2)), null));
  }

  static LiveAddress webcam(String name, String system) {
    if (system.startsWith("Mac")) {
      return new LiveAddress(name + ":none", "avfoundation");
    }
    if (system.startsWith("Windows")) {
      return new LiveAddress("video=" + name, "dshow");
    }
    return new LiveAddress(name.matches("[0-9]+") ? "/dev/video" + name : name, "v4l2");
  }

  /** Escapes what stands before the last {@code @}, unless that sign belongs to the path. */
  private static String escapeLogin(String rest) {
    int at = rest.lastIndexOf('@');
    if (at < 0 || HOST_AND_PATH.matcher(rest.substring(0, at)).matches()) {
      return rest;
    }
    String login = UNSAFE.matcher(rest.substring(0, at)).replaceAll(LiveAddress::percentEncode);
    return login + rest.substring(at);
  }

  private static String percentEncode(MatchResult text) {
    return HexFormat.of().withPrefix("%").withUpperCase().formatHex(text.group().getBytes(UTF_8));
  }

  String url() {
    return url;
  }

  /** Returns FFmpeg's name for this system's webcams, or null for a network camera. */
  @Nullable String deviceFormat() {
    return deviceFormat;
  }

  /** Takes a network camera's address apart. */
  Endpoint endpoint() {
    Matcher parts = PARTS.matcher(url);
    if (!parts.matches()) {
      throw new IllegalStateException("A webcam has no endpoint");
    }
    return new Endpoint(
        parts.group(1),
        parts.group(4),
        parts.group(5),
        parts.group(6) == null
            ? USUAL_PORTS.getOrDefault(parts.group(1), 0)
            : Integer.parseInt(parts.group(6)),
        new Secret(parts.group(7)),
        parts.group(2) == null
            ? null
            : new Login(decoded(parts.group(2)), decoded(parts.group(3))));
  }

  private static Secret decoded(@Nullable String text) {
    return new Secret(text == null ? "" : URLDecoder.decode(text, UTF_8));
  }

  @Override
  public String toString() {
    return deviceFormat == null ? "a network camera" : "a webcam";
  }
}
