package io.headcount.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A receiver's address with its login taken out, which may hold any character as it is. Its path
 * can be a secret too, so only {@link #toString} is fit for a log.
 */
public record ReceiverAddress(URI uri, @Nullable Secret user, Secret password) {
  /** An {@code @} after a host and a slash belongs to the path. */
  private static final Pattern FORM =
      Pattern.compile("([A-Za-z]+)://(?:(?![\\w.-]+(?::\\d+)?/)([^:]*)(?::(.*))?@)?(.+)");

  public static Optional<ReceiverAddress> parse(String url) {
    Matcher parts = FORM.matcher(url);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      URI uri = new URI(parts.group(1).toLowerCase(Locale.ROOT) + "://" + parts.group(4));
      return uri.getHost() == null || uri.getPort() > 65_535
          ? Optional.empty()
          : Optional.of(
              new ReceiverAddress(
                  uri,
                  parts.group(2) == null ? null : unescaped(parts.group(2)),
                  unescaped(Objects.requireNonNullElse(parts.group(3), ""))));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static Secret unescaped(String text) {
    String escapesOnly = text.replaceAll("%(?![0-9A-Fa-f]{2})", "%25").replace("+", "%2B");
    return new Secret(URLDecoder.decode(escapesOnly, UTF_8));
  }

  @Override
  public String toString() {
    return uri.getScheme() + "://" + uri.getRawAuthority();
  }
}
