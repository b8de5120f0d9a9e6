package io.headcount.app.local;

import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Finds ports on loopback. */
public final class Ports {
  /** The only address on which the embedded parts listen. */
  public static final String LOOPBACK = "127.0.0.1";

  // Below the range that systems hand to outgoing connections, one of which could otherwise take
  // the port between this check and its use.
  private static final int FIRST = 20_000;
  private static final int END = 32_000;
  private static final int TRIES = 1000;

  private Ports() {}

  /** Returns a port on which nothing listens. */
  public static int free() {
    return ThreadLocalRandom.current()
        .ints(TRIES, FIRST, END)
        .filter(Ports::isFree)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("No port on " + LOOPBACK + " is free"));
  }

  /** Refuses a port that the user asked for and cannot have. */
  public static void requireFree(String host, int port) {
    if (port < 1 || port > 65_535) {
      throw new BadInputException("A port is a number from 1 to 65535, not " + port + ".");
    }
    if (!isFree(host, 0)) {
      throw new BadInputException(host + " is not an address of this machine.");
    }
    if (!isFree(host, port)) {
      throw new BadInputException("Port " + port + " is taken; choose another.");
    }
  }

  static boolean isFree(int port) {
    return isFree(LOOPBACK, port);
  }

  @SuppressWarnings("AddressSelection") // A server listens on one address.
  private static boolean isFree(String host, int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(host, port));
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
