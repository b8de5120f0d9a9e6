package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.imaging.BadInputException;
import java.net.URL;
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

  private static final Map<String, String> NETWORK_OPTIONS =
      Map.of(
          // Over UDP, lost packets give grey frames.
          "rtsp_transport", "tcp",
          "allowed_media_types", "video",
          // No "file": a playlist from the network must not read this machine's disk.
          "protocol_whitelist", "rtsp,rtsps,rtp,http,https,httpproxy,rtmp,rtmps,tcp,tls,crypto");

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

  Demuxer open() {
    if (deviceFormat == null) {
      return new Demuxer(url, null, NETWORK_OPTIONS, true);
    }
    // AVFoundation's default of 29.97 is a rate that most Mac cameras refuse.
    Map<String, String> options =
        deviceFormat.equals("avfoundation") ? Map.of("framerate", "30") : Map.of();
    return new Demuxer(url, Ffmpeg.deviceFormat(deviceFormat), options, true);
  }

  @Override
  public String toString() {
    return deviceFormat == null ? "a network camera" : "a webcam";
  }
}
