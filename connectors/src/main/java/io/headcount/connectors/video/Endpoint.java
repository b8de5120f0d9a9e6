package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.site.Secret;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network camera's address, in parts.
 *
 * @param authority the host and any port, as they were written
 * @param path with the query, which may hold a password too
 */
record Endpoint(
    String scheme, String authority, String host, int port, Secret path, @Nullable Login login) {

  boolean isRtsp() {
    return scheme.startsWith("rtsp");
  }

  boolean isHttp() {
    return scheme.startsWith("http");
  }

  boolean usesTls() {
    return scheme.endsWith("s");
  }

  /** The address up to its path, without the login. */
  String root() {
    return scheme + "://" + authority;
  }

  /** What a request for the stream names. */
  String target() {
    String rest = path.reveal();
    return isRtsp() ? root() + rest : rest.startsWith("/") ? rest : "/" + rest;
  }

  /**
   * Connects from Java, for what FFmpeg cannot do or cannot explain. An interrupt ends any wait.
   */
  Socket connect(Trust trust, Duration timeout) {
    try {
      InetSocketAddress address = new InetSocketAddress(InetAddress.getByName(host), port);
      Socket socket = SocketChannel.open().socket();
      try {
        socket.setSoTimeout((int) timeout.toMillis());
        socket.connect(address, (int) timeout.toMillis());
        return usesTls() ? trust.secure(socket, host, port) : socket;
      } catch (IOException | VideoException e) {
        socket.close();
        throw e;
      }
    } catch (UnknownHostException e) {
      throw new VideoException(
          "its host name is not known; check the spelling, or use its IP address");
    } catch (IOException | IllegalArgumentException e) {
      throw new VideoException(Remedies.of(e));
    }
  }

  /** Asks for the stream without logging in, to learn how the camera wants that done. */
  List<String> challenges(Trust trust, Duration timeout) {
    String request =
        isRtsp()
            ? "DESCRIBE " + target() + " RTSP/1.0\r\nCSeq: 1\r\nAccept: application/sdp"
            : "GET " + target() + " HTTP/1.1\r\nHost: " + authority + "\r\nConnection: close";
    try (Socket socket = connect(trust, timeout)) {
      socket.getOutputStream().write((request + "\r\n\r\n").getBytes(UTF_8));
      return MessageHead.read(new BufferedInputStream(socket.getInputStream())).challenges();
    } catch (IOException e) {
      throw new VideoException(Remedies.of(e));
    }
  }
}
