package io.headcount.app.pipeline;

import io.headcount.app.local.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** GStreamer's RTSP server on loopback, with a login. It ends each stream after six seconds. */
final class RtspCamera implements AutoCloseable {
  static final String PASSWORD = "p@ss/w!rd";
  private static final String PYTHON = "/usr/bin/python3";

  private final int port = Ports.free();
  private final Child server;

  RtspCamera(Path dir) throws IOException, InterruptedException {
    String probe = "import gi; gi.require_version('GstRtspServer', '1.0')";
    Fixtures.need("GStreamer's RTSP server", PYTHON, "-c", probe);
    Path script = Fixtures.copy("rtsp-server.py", dir);
    Path video = Fixtures.copy("small.mp4", dir);
    server = new Child(dir, Map.of(), List.of(PYTHON, script, port, video, "viewer", PASSWORD));
    server.awaitWhileAlive(() -> server.out().contains("ready"));
  }

  String url(String password) {
    return "rtsp://viewer:" + password + "@127.0.0.1:" + port + "/live";
  }

  @Override
  public void close() {
    server.close();
  }
}
