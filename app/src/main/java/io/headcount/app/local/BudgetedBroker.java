package io.headcount.app.local;

import io.headcount.common.StoppedException;
import io.headcount.connectors.kafka.KafkaSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.apache.kafka.common.utils.Exit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The embedded broker as a user's command runs it: within a disk budget, and ending in a sentence.
 */
public final class BudgetedBroker implements AutoCloseable {
  /** The free bytes without which it does not start. */
  public static final long LEAST_ROOM = DiskKeeper.STOP_BELOW;

  private final WorkDir dir;
  private final EmbeddedBroker broker;
  private final DiskKeeper keeper;

  /** Starts on the port asked for, or else on that of the folder's last start. */
  public BudgetedBroker(WorkDir dir, @Nullable Integer port, long budget, PrintWriter err) {
    this(dir, port, budget, () -> dir.root().toFile().getUsableSpace());
    // Kafka ends the process when a write fails.
    Exit.setHaltProcedure((status, message) -> halt(err));
    Exit.setExitProcedure((status, message) -> halt(err));
  }

  BudgetedBroker(WorkDir dir, @Nullable Integer port, long budget, LongSupplier freeBytes) {
    this.dir = dir;
    long free = freeBytes.getAsLong();
    if (free < LEAST_ROOM) {
      throw new StoppedException(full());
    }
    broker =
        new EmbeddedBroker(
            dir, dir.kafkaPort(port), DiskKeeper.brokerSettings(Math.min(budget, free)));
    dir.noteKafkaAddress(broker.settings().servers());
    keeper = new DiskKeeper(dir, broker.settings(), budget, freeBytes);
  }

  public KafkaSettings settings() {
    return broker.settings();
  }

  /** Whether it is time to stop, while that can still be done in good order. */
  public boolean isOutOfRoom() {
    return keeper.isOutOfRoom();
  }

  /** Throws if the command has stopped for want of room. */
  public void requireRoom() {
    if (isOutOfRoom()) {
      throw new StoppedException(full());
    }
  }

  private String full() {
    return "The disk of "
        + dir.root()
        + " is full; "
        + (dir.isTemporary()
            ? "make room, or give --data-dir a folder on another disk."
            : "all totals are kept, so make room and start again.");
  }

  private synchronized void halt(PrintWriter err) {
    err.println(
        dir.root().toFile().getUsableSpace() < LEAST_ROOM
            ? full()
            : "The embedded Kafka has failed; check the disk of "
                + dir.root()
                + " (HEADCOUNT_DEBUG=1 shows its log).");
    err.flush();
    try {
      dir.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(BudgetedBroker.class).debug("Temporary files are left", e);
    }
    Runtime.getRuntime().halt(1);
  }

  @Override
  public void close() {
    keeper.close();
    broker.close();
    Exit.resetHaltProcedure();
    Exit.resetExitProcedure();
  }
}
