package io.headcount.connectors.video;

import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_WARNING;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.setLogCallback;

import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.javacpp.BytePointer;

/**
 * Learns of lost RTP packets from FFmpeg's log, the only place that tells of them. H.265's decoder
 * does not notice a hole in a picture. The rest of the log is dropped, as it quotes passwords.
 */
final class PacketLoss extends LogCallback {
  private static final PacketLoss LISTENER = new PacketLoss().retainReference();
  private static final ThreadLocal<Boolean> LOST = ThreadLocal.withInitial(() -> false);

  private PacketLoss() {}

  /** Takes over FFmpeg's log for the whole process. */
  static void listen() {
    // Ffmpeg turns the log off as it loads, which must not come after this.
    requireNonNull(Ffmpeg.version());
    setLogCallback(LISTENER);
    av_log_set_level(AV_LOG_WARNING);
  }

  /** Whether the stream that this thread reads has lost a packet since this was last asked. */
  static boolean take() {
    boolean lost = LOST.get();
    LOST.remove();
    return lost;
  }

  @Override
  public void call(int level, BytePointer message) {
    if (message.getString().contains("RTP: missed")) {
      LOST.set(true);
    }
  }
}
