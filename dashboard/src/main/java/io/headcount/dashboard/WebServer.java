package io.headcount.dashboard;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The JDK's web server, with a thread for each request and a time limit on it. */
final class WebServer implements AutoCloseable {
  private static final int MAX_REQUESTS = 512;
  private static final int REQUEST_SECONDS = 30;

  static {
    // Otherwise each reply waits 40 ms between its headers and its body.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
  }

  private final InetAddress host;
  private final HttpServer server;
  private final ExecutorService workers =
      new ThreadPoolExecutor(0, MAX_REQUESTS, 1, TimeUnit.MINUTES, new SynchronousQueue<>());
  private final ScheduledThreadPoolExecutor watchdog = new ScheduledThreadPoolExecutor(1);

  WebServer(InetSocketAddress address) throws IOException {
    host = address.getAddress();
    server = HttpServer.create(address, MAX_REQUESTS);
    server.setExecutor(this::runWithLimit);
    server.start();
  }

  void serve(HttpHandler handler) {
    server.createContext("/", handler);
  }

  URI address() {
    String name = host.isAnyLocalAddress() ? "localhost" : host.getHostAddress();
    String bracketed = name.contains(":") ? "[" + name + "]" : name;
    return URI.create("http://" + bracketed + ":" + server.getAddress().getPort() + "/");
  }

  /** Interrupting a thread that waits on a stalled browser closes that connection. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void runWithLimit(Runnable exchange) {
    Future<?> request = workers.submit(exchange);
    watchdog.schedule(() -> request.cancel(true), REQUEST_SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    server.stop(0);
    workers.shutdownNow();
    watchdog.shutdownNow();
  }
}
