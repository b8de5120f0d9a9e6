package io.headcount.dashboard;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.site.Site;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running dashboard. It outlasts a Kafka that is down, and says so on the page. */
public final class Dashboard implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Dashboard.class);

  private final WebServer server;
  private final EventFeed feed;
  private final FrameFinder frames;

  /**
   * Starts serving.
   *
   * @param token what viewers must give; with none, only loopback is answered
   * @throws IOException if the address cannot be listened on
   */
  public Dashboard(
      InetSocketAddress address,
      @Nullable String token,
      KafkaSettings kafka,
      Site site,
      Privacy privacy)
      throws IOException {
    server = new WebServer(address);
    Board board = new Board(site.withoutSources(), privacy, Clock.systemUTC());
    try {
      feed = new EventFeed(kafka, board);
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
    frames = new FrameFinder(kafka);
    server.serve(new Routes(new Access(token), board, new Pictures(frames, privacy)));
    LOG.info("The dashboard is at {}", address());
  }

  /** Returns the address to open in a browser. */
  public URI address() {
    return server.address();
  }

  @Override
  public void close() {
    server.close();
    feed.close();
    frames.close();
  }
}
