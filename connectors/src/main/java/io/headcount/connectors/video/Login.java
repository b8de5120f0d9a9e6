package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.site.Secret;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Answers a camera's challenge: Basic, or Digest (RFC 7616) with the hashes that FFmpeg lacks. */
record Login(Secret user, Secret password) {
  private static final Pattern PARAMETER = Pattern.compile("([\\w-]+)=(?:\"([^\"]*)\"|([^,\\s]*))");
  private static final Pattern NEXT_CHALLENGE = Pattern.compile("(?i),\\s*(?=(Digest|Basic)\\s)");

  /** The protocol's names and Java's, strongest first. */
  private static final List<Map.Entry<String, String>> HASHES =
      List.of(
          Map.entry("SHA-512-256", "SHA-512/256"),
          Map.entry("SHA-256", "SHA-256"),
          Map.entry("MD5", "MD5"));

  static boolean isBeyondFfmpeg(List<String> challenges) {
    return digests(challenges).stream().anyMatch(digest -> !algorithm(digest).startsWith("MD5"));
  }

  /**
   * The Authorization header of one request, by the strongest of the challenges.
   *
   * @param uses how many requests have answered these challenges, this one included
   */
  Optional<String> header(List<String> challenges, String method, String target, int uses) {
    for (Map.Entry<String, String> hash : HASHES) {
      for (Map<String, String> digest : digests(challenges)) {
        if (algorithm(digest).replace("-SESS", "").equals(hash.getKey())) {
          return Optional.of(digest(digest, hash.getValue(), method, target, uses));
        }
      }
    }
    byte[] both = (user.reveal() + ":" + password.reveal()).getBytes(UTF_8);
    return challenges.stream()
        .filter(challenge -> challenge.regionMatches(true, 0, "Basic", 0, 5))
        .findAny()
        .map(basic -> "Authorization: Basic " + Base64.getEncoder().encodeToString(both));
  }

  private String digest(
      Map<String, String> challenge, String hash, String method, String target, int uses) {
    String realm = challenge.getOrDefault("realm", "");
    String nonce = challenge.getOrDefault("nonce", "");
    String own = UUID.randomUUID().toString().replace("-", "");
    String count = HexFormat.of().toHexDigits(uses);
    String secret = hashed(hash, user.reveal(), realm, password.reveal());
    if (algorithm(challenge).endsWith("-SESS")) {
      secret = hashed(hash, secret, nonce, own);
    }
    String request = hashed(hash, method, target);
    boolean counted = challenge.containsKey("qop");
    StringBuilder header =
        new StringBuilder(
            "Authorization: Digest username=\"%s\", realm=\"%s\", nonce=\"%s\", uri=\"%s\", response=\"%s\""
                .formatted(
                    user.reveal(),
                    realm,
                    nonce,
                    target,
                    counted
                        ? hashed(hash, secret, nonce, count, own, "auth", request)
                        : hashed(hash, secret, nonce, request)));
    if (challenge.containsKey("algorithm")) {
      header.append(", algorithm=").append(challenge.get("algorithm"));
    }
    if (challenge.containsKey("opaque")) {
      header.append(", opaque=\"").append(challenge.get("opaque")).append('"');
    }
    return header + (counted ? ", qop=auth, nc=" + count + ", cnonce=\"" + own + '"' : "");
  }

  private static List<Map<String, String>> digests(List<String> challenges) {
    return challenges.stream()
        .flatMap(NEXT_CHALLENGE::splitAsStream)
        .filter(challenge -> challenge.regionMatches(true, 0, "Digest", 0, 6))
        .map(
            challenge ->
                PARAMETER
                    .matcher(challenge)
                    .results()
                    .collect(
                        Collectors.toMap(
                            found -> found.group(1).toLowerCase(Locale.ROOT),
                            found -> Objects.requireNonNullElse(found.group(2), found.group(3)),
                            (first, second) -> first)))
        .toList();
  }

  private static String algorithm(Map<String, String> digest) {
    return digest.getOrDefault("algorithm", "MD5").toUpperCase(Locale.ROOT);
  }

  private static String hashed(String hash, String... parts) {
    try {
      byte[] joined = String.join(":", parts).getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance(hash).digest(joined));
    } catch (NoSuchAlgorithmException e) {
      throw new VideoException("this Java has no " + hash + "; set the camera's digest to MD5");
    }
  }
}
