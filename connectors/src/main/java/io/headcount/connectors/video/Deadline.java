package io.headcount.connectors.video;

import java.time.Duration;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Ends the calling thread's blocking FFmpeg calls when its time is up or it is interrupted. Unlike
 * FFmpeg's per-protocol timeouts, this covers connecting, handshakes and a trickle of useless data.
 */
final class Deadline {
  private static final ThreadLocal<@Nullable Long> DUE_NANOS = new ThreadLocal<>();

  /** One for all inputs: JavaCPP has only a few native callback slots. */
  static final AVIOInterruptCB.Callback_Pointer CALLBACK =
      new AVIOInterruptCB.Callback_Pointer() {
        @Override
        public int call(Pointer unused) {
          return hasPassed() ? 1 : 0;
        }
      }.retainReference();

  private Deadline() {}

  /** Starts the clock; with no timeout, only an interrupt ends a call. */
  static void start(@Nullable Duration timeout) {
    DUE_NANOS.set(timeout == null ? null : System.nanoTime() + timeout.toNanos());
  }

  static boolean hasPassed() {
    Long due = DUE_NANOS.get();
    return Thread.currentThread().isInterrupted() || (due != null && System.nanoTime() - due > 0);
  }
}
