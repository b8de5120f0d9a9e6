package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ServerSocketFactory;

/**
 * Cameras on loopback that behave as real ones do and should not. The path chooses the behaviour,
 * and the request's protocol whether it is HTTP or RTSP.
 */
final class OddCamera implements AutoCloseable {
  static final String PASSWORD = "p@ss:w/rd";
  private static final byte[] SEGMENT = Fixtures.resource("segment.ts");
  private static final int RTP_BYTES = 7 * 188;

  /** The number of the playlist's first segment. */
  final AtomicLong sequence = new AtomicLong();

  /** The requests that came with a wrong login. */
  final AtomicLong failedLogins = new AtomicLong();

  /** Makes one gap in the RTP numbers, like a loss that the decoder does not notice. */
  final AtomicBoolean skipsANumber = new AtomicBoolean();

  private final AtomicLong sessions = new AtomicLong();
  private final ServerSocket server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final byte[] jpeg = Fixtures.jpegs(1, 192).get(0);

  private record Request(String method, String target, Map<String, String> headers) {}

  OddCamera(ServerSocketFactory sockets) throws IOException {
    server = sockets.createServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
    threads.submit(
        () -> {
          while (true) {
            Socket client = server.accept();
            threads.submit(() -> serve(client));
          }
        });
  }

  String url(String scheme, String path) {
    return scheme + "://viewer:" + PASSWORD + "@127.0.0.1:" + server.getLocalPort() + path;
  }

  private Object serve(Socket client) throws Exception {
    try (client) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      OutputStream out = client.getOutputStream();
      int udpPort = 0;
      for (Request request = read(in); request != null; request = read(in)) {
        if (request.headers().containsKey("authorization") && !challenges(request).isEmpty()) {
          failedLogins.incrementAndGet();
        }
        if (!request.headers().containsKey("cseq")) {
          http(request, out);
          break;
        }
        udpPort = rtsp(request, out, udpPort);
      }
      return client;
    }
  }

  private static Request read(BufferedReader in) throws IOException {
    String first = in.readLine();
    Map<String, String> headers = new HashMap<>();
    for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
      String[] parts = line.split(": *", 2);
      headers.put(parts[0].toLowerCase(Locale.ROOT), parts[parts.length - 1]);
    }
    return first == null ? null : new Request(first.split(" ")[0], first.split(" ")[1], headers);
  }

  /** The challenges, unless the request needs no login or has the right SHA-256 digest. */
  private static String challenges(Request request) throws Exception {
    String target = request.target();
    String answer = request.headers().getOrDefault("authorization", "");
    String expected =
        sha256(sha256("viewer:cam:" + PASSWORD) + ":n1:" + sha256(request.method() + ":" + target));
    if (!target.matches(".*/(sha256|both).*") || answer.contains(expected)) {
      return "";
    }
    String ask = "WWW-Authenticate: Digest realm=\"cam\", nonce=\"n1\"";
    return (target.contains("/both") ? ask + "\r\n" : "") + ask + ", algorithm=SHA-256\r\n";
  }

  private static String sha256(String text) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
  }

  private void http(Request request, OutputStream out) throws Exception {
    String path = request.target();
    if (!challenges(request).isEmpty()) {
      send(out, "HTTP/1.1 401 No\r\nConnection: close\r\n" + challenges(request), new byte[0]);
    } else if (path.startsWith("/mediamtx/")) {
      mediaMtx(request, out);
    } else if (path.equals("/go2rtc/index.m3u8")) {
      reply(out, "text/plain", variant("/session" + sessions.incrementAndGet() + ".m3u8"));
    } else if (path.endsWith(".jpg")) {
      reply(out, "image/jpeg", jpeg);
    } else if (path.endsWith(".m3u8")) {
      long first = sequence.get();
      String list =
          "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:%d\n#EXTINF:1,\npart?n=%1$d&of=%3$s\n#EXTINF:1,\npart?n=%2$d&of=%3$s\n"
              .formatted(first, first + 1, path.replaceAll("\\W", ""));
      reply(
          out,
          "text/plain",
          (list + (path.contains("finished") ? "#EXT-X-ENDLIST\n" : "")).getBytes(UTF_8));
    } else if (path.startsWith("/part")) {
      reply(out, "video/mp2t", SEGMENT);
    } else if (path.equals("/page")) {
      reply(out, "text/html", "<html><img src=/late></html>".getBytes(UTF_8));
    } else {
      out.write(
          "HTTP/1.0 200 OK\r\nContent-Type: multipart/x-mixed-replace\r\n\r\n".getBytes(UTF_8));
      for (int frame = 0; ; frame++) {
        out.write("Content-Type: image/jpeg\r\n\r\n".getBytes(UTF_8));
        out.write(
            jpeg, 0, path.equals("/halves") && frame % 2 == 1 ? jpeg.length / 2 : jpeg.length);
        out.write("\r\n--next\r\n".getBytes(UTF_8));
        Thread.sleep(100);
      }
    }
  }

  /** It checks that cookies work, and then gives one without which it refuses all else. */
  private void mediaMtx(Request request, OutputStream out) throws Exception {
    String path = request.target().substring("/mediamtx".length());
    String cookies = request.headers().getOrDefault("cookie", "");
    String close = "\r\nConnection: close\r\n";
    if (path.equals("/index.m3u8")) {
      String next = "Location: index.m3u8?cookieCheck=1\r\nSet-Cookie: cookieCheck=1\r\n";
      send(out, "HTTP/1.1 302 Found" + close + next, new byte[0]);
    } else if (path.startsWith("/index.m3u8") && cookies.contains("cookieCheck=1")) {
      send(out, "HTTP/1.1 200 OK" + close + "Set-Cookie: hlsSession=7\r\n", variant("v.m3u8"));
    } else if (cookies.contains("hlsSession=7")) {
      http(new Request("GET", path, request.headers()), out);
    } else {
      send(out, "HTTP/1.1 401 No" + close, new byte[0]);
    }
  }

  private static byte[] variant(String address) {
    return ("#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=192000\n" + address + "\n").getBytes(UTF_8);
  }

  private static void reply(OutputStream out, String type, byte[] body) throws IOException {
    send(out, "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Type: " + type + "\r\n", body);
  }

  private static void send(OutputStream out, String head, byte[] body) throws IOException {
    out.write((head + "Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
    out.write(body);
  }

  /** Returns the client's UDP port, if it has named one. */
  private int rtsp(Request request, OutputStream out, int udpPort) throws Exception {
    String transport = request.headers().getOrDefault("transport", "");
    Matcher port = Pattern.compile("client_port=(\\d+)").matcher(transport);
    int udp = port.find() ? Integer.parseInt(port.group(1)) : udpPort;
    String status = "200 OK";
    String body = "";
    if (!challenges(request).isEmpty()) {
      status = "401 No";
    } else if (request.method().equals("DESCRIBE")) {
      body = "v=0\r\nc=IN IP4 127.0.0.1\r\nm=video 0 RTP/AVP 33\r\na=control:v\r\n";
    } else if (!transport.isEmpty() && request.target().contains("udponly") && udp == 0) {
      status = "461 Unsupported Transport";
    }
    String head =
        "RTSP/1.0 %s\r\nCSeq: %s\r\nSession: 1\r\n"
            .formatted(status, request.headers().get("cseq"));
    head += challenges(request) + (transport.isEmpty() ? "" : "Transport: " + transport + "\r\n");
    send(out, head, body.getBytes(UTF_8));
    if (request.method().equals("PLAY") && status.startsWith("200")) {
      threads.submit(() -> play(out, udp, request.target().contains("dies") ? 3 : 60));
    }
    return udp;
  }

  /** Sends so many seconds of video, and then nothing. */
  private Object play(OutputStream out, int udpPort, int seconds) throws Exception {
    try (DatagramSocket udp = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      short number = 0;
      for (int second = 0; second < seconds; second++) {
        for (int at = 0; at < SEGMENT.length; at += RTP_BYTES) {
          int length = Math.min(RTP_BYTES, SEGMENT.length - at);
          if (skipsANumber.getAndSet(false)) {
            number++;
          }
          ByteBuffer packet = ByteBuffer.allocate(16 + length).putShort((short) ('$' << 8));
          packet.putShort((short) (12 + length)).putShort((short) 0x8021).putShort(number++);
          packet.putInt(90_000 * second).putInt(1).put(SEGMENT, at, length);
          if (udpPort == 0) {
            out.write(packet.array());
          } else {
            udp.send(
                new DatagramPacket(packet.array(), 4, 12 + length, udp.getLocalAddress(), udpPort));
          }
          Thread.sleep(1000L * RTP_BYTES / SEGMENT.length);
        }
      }
      return udp;
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }
}
