package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * As much of an HLS playlist as tells which of its segments are new.
 *
 * @param end the sequence number after its last segment's
 * @param seconds the length of each segment
 * @param variant for a list of other playlists, the one with the most detail
 * @param session for a live list that starts at 0, a hash of its first segment's address. go2rtc
 *     starts every viewer's list at 0, so only this tells a new list from one that is stuck
 */
record Playlist(
    long end,
    List<Double> seconds,
    boolean finished,
    @Nullable String variant,
    @Nullable Integer session) {
  private static final int MOST_BYTES = 16 << 20;
  private static final Pattern SEQUENCE = Pattern.compile("#EXT-X-MEDIA-SEQUENCE: *(\\d{1,18})");
  private static final Pattern SEGMENT = Pattern.compile("#EXTINF: *(\\d+(?:\\.\\d+)?)");
  private static final Pattern VARIANT =
      Pattern.compile("#EXT-X-STREAM-INF:(?:.*,)?? *BANDWIDTH=(\\d{1,18}).*\\s+([^#\\s].*)");

  static Playlist read(Download download) {
    try {
      return parse(new String(download.readNBytes(MOST_BYTES), UTF_8), download.location());
    } catch (IOException e) {
      throw new VideoException("its playlist names an address that makes no sense");
    }
  }

  static Playlist parse(String text, String location) throws MalformedURLException {
    Matcher sequence = SEQUENCE.matcher(text);
    List<Double> seconds =
        SEGMENT.matcher(text).results().map(found -> Double.valueOf(found.group(1))).toList();
    Optional<MatchResult> best =
        VARIANT
            .matcher(text)
            .results()
            .max(Comparator.comparingLong(found -> Long.parseLong(found.group(1))));
    long first = sequence.find() ? Long.parseLong(sequence.group(1)) : 0;
    boolean finished = text.contains("#EXT-X-ENDLIST");
    Optional<String> firstAddress =
        text.lines()
            .filter(line -> !line.isBlank() && !line.contains("#EXT") && !line.startsWith("#"))
            .findFirst();
    return new Playlist(
        first + seconds.size(),
        seconds,
        finished,
        best.isEmpty() ? null : new URL(new URL(location), best.get().group(2).strip()).toString(),
        first > 0 || finished ? null : firstAddress.map(String::hashCode).orElse(null));
  }

  /** How many segments have come since the list ended there. A lower end is a new start. */
  int segmentsAfter(long earlierEnd) {
    return (int) (end < earlierEnd ? seconds.size() : Math.min(seconds.size(), end - earlierEnd));
  }

  /** The length of all but the last segments. */
  Duration before(int lastSegments) {
    return total(seconds.stream().limit(seconds.size() - lastSegments).mapToDouble(s -> s).sum());
  }

  Duration longestSegment() {
    return total(seconds.stream().mapToDouble(s -> s).max().orElse(0));
  }

  private static Duration total(double seconds) {
    return Duration.ofMillis((long) (Math.min(seconds, 1e9) * 1000));
  }
}
