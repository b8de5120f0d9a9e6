package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.headcount.app.local.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** A camera on loopback that serves MJPEG and live HLS, and fails on demand. */
final class HttpCamera implements AutoCloseable {
  enum Fault {
    NONE,
    /** Nothing listens. */
    REFUSES,
    /** Takes the connection and never answers. */
    HANGS,
    /** Keeps the connection open and sends no more. */
    GOES_SILENT,
    /** Closes the connection in the middle of a frame. */
    DROPS
  }

  private static final byte[] SEGMENT = Fixtures.resource("segment.ts");

  private final int port = Ports.free();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final long startMillis = System.currentTimeMillis();
  private final List<byte[]> jpegs;
  private final Duration interval;
  private HttpServer server;
  private volatile Fault fault = Fault.REFUSES;

  HttpCamera(List<byte[]> jpegs, Duration interval, Fault first) throws IOException {
    this.jpegs = jpegs;
    this.interval = interval;
    set(first);
  }

  String mjpegUrl() {
    return "http://127.0.0.1:" + port + "/video";
  }

  String hlsUrl() {
    return "http://127.0.0.1:" + port + "/live.m3u8";
  }

  void set(Fault next) throws IOException {
    Fault last = fault;
    fault = next;
    if (last == Fault.REFUSES && next != Fault.REFUSES) {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
      server.setExecutor(threads);
      server.createContext("/video", this::stream);
      server.createContext("/live.m3u8", exchange -> reply(exchange, playlist()));
      server.createContext("/segment", exchange -> reply(exchange, SEGMENT));
      server.start();
    } else if (last != Fault.REFUSES && next == Fault.REFUSES) {
      server.stop(0);
    }
  }

  private void stream(HttpExchange exchange) throws IOException {
    try (exchange) {
      stallWhile(Fault.HANGS);
      exchange.getResponseHeaders().set("Content-Type", "multipart/x-mixed-replace;boundary=next");
      exchange.sendResponseHeaders(200, 0);
      OutputStream body = exchange.getResponseBody();
      for (int frame = 0; ; frame++) {
        stallWhile(Fault.GOES_SILENT);
        byte[] jpeg = jpegs.get(frame % jpegs.size());
        String head = "--next\r\nContent-Type: image/jpeg\r\nContent-Length: %d\r\n\r\n";
        body.write(head.formatted(jpeg.length).getBytes(UTF_8));
        if (fault == Fault.DROPS || fault == Fault.HANGS) {
          body.write(jpeg, 0, jpeg.length / 2);
          return;
        }
        body.write(jpeg);
        body.write("\r\n".getBytes(UTF_8));
        body.flush();
        Thread.sleep(interval.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void stallWhile(Fault stalling) throws InterruptedException {
    while (fault == stalling) {
      Thread.sleep(50);
    }
  }

  /** Lists the last three of an endless row of one-second segments. */
  private byte[] playlist() {
    long first = (System.currentTimeMillis() - startMillis) / 1000;
    return LongStream.range(first, first + 3)
        .mapToObj(number -> "#EXTINF:1,\nsegment" + number + ".ts\n")
        .collect(
            Collectors.joining(
                "", "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:" + first + "\n", ""))
        .getBytes(UTF_8);
  }

  private static void reply(HttpExchange exchange, byte[] body) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() throws IOException {
    set(Fault.REFUSES);
    threads.shutdownNow();
  }
}
