package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The first line and the headers of an RTSP or HTTP message, byte for character. */
record MessageHead(String firstLine, List<String> headers) {
  private static final int MOST_BYTES = 64 << 10;

  static MessageHead read(InputStream in) throws IOException {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int taken = 0; taken < MOST_BYTES; taken++) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("the camera closed the connection");
      }
      if (next != '\n') {
        line.append((char) next);
      } else if (!line.toString().isBlank()) {
        lines.add(line.toString().strip());
        line.setLength(0);
      } else if (!lines.isEmpty()) {
        return new MessageHead(lines.get(0), List.copyOf(lines.subList(1, lines.size())));
      }
    }
    throw new IOException("the camera's answer makes no sense");
  }

  boolean refusesLogin() {
    return firstLine.matches("\\S+ 401\\b.*");
  }

  List<String> challenges() {
    return values("WWW-Authenticate");
  }

  int bodyBytes() {
    return values("Content-Length").stream()
        .filter(length -> length.matches("[0-9]{1,6}"))
        .mapToInt(Integer::parseInt)
        .findFirst()
        .orElse(0);
  }

  MessageHead with(String header) {
    return new MessageHead(firstLine, Stream.concat(headers.stream(), Stream.of(header)).toList());
  }

  MessageHead withoutChallenges() {
    return new MessageHead(
        firstLine,
        headers.stream().filter(header -> !header.matches("(?is)WWW-Authenticate:.*")).toList());
  }

  byte[] bytes() {
    return Stream.concat(Stream.of(firstLine), headers.stream())
        .collect(Collectors.joining("\r\n", "", "\r\n\r\n"))
        .getBytes(ISO_8859_1);
  }

  private List<String> values(String name) {
    return headers.stream()
        .filter(header -> header.regionMatches(true, 0, name + ":", 0, name.length() + 1))
        .map(header -> header.substring(name.length() + 1).strip())
        .toList();
  }
}
