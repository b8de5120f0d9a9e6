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
      URI plain = withoutUnderscores(uri);
      return plain.getHost() == null || plain.getPort() > 65_535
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

  /** The host's name, which may hold underscores as Docker Compose's do. */
  public String host() {
    int length = Objects.requireNonNull(withoutUnderscores(uri).getHost()).length();
    String authority = uri.getRawAuthority();
    int start = authority.lastIndexOf('@') + 1;
    return authority.substring(start, start + length);
  }

  /** The port, or -1 if the address names none. */
  public int port() {
    return withoutUnderscores(uri).getPort();
  }

  /** Java finds neither host nor port in an address whose host has one. */
  private static URI withoutUnderscores(URI uri) {
    return URI.create(uri.toString().replace('_', 'x'));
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
