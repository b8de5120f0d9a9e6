package io.headcount.common.view;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Lets a fault last before it counts, so that someone who passes the lens raises nothing. */
final class ImpairmentTimer {
  private static final float RAISE_SECONDS = 8;
  private static final float CLEAR_SECONDS = 2;

  private @Nullable Impairment impaired;
  private @Nullable Impairment latest;
  private float sameSeconds;
  private float faultySeconds;

  @Nullable Impairment impaired() {
    return impaired;
  }

  /** Takes in a frame's fault, or null, and the time since the frame before it. */
  void add(@Nullable Impairment cause, float seconds) {
    sameSeconds = cause == latest ? sameSeconds + seconds : 0;
    if (cause == null) {
      if (sameSeconds >= CLEAR_SECONDS) {
        impaired = null;
      }
      // One good frame among bad ones does not start the wait again.
      faultySeconds = Math.max(0, faultySeconds - seconds * RAISE_SECONDS / CLEAR_SECONDS);
    } else {
      faultySeconds = Math.min(RAISE_SECONDS, faultySeconds + (latest == null ? 0 : seconds));
      boolean lasted = (impaired == null ? faultySeconds : sameSeconds) >= RAISE_SECONDS;
      // A freeze is only ever found after it has lasted.
      if (lasted || cause == Impairment.FROZEN) {
        impaired = cause;
      }
    }
    latest = cause;
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(impaired == null ? "" : impaired.name());
    out.writeUTF(latest == null ? "" : latest.name());
    out.writeFloat(sameSeconds);
    out.writeFloat(faultySeconds);
  }

  static ImpairmentTimer read(DataInput in) throws IOException {
    ImpairmentTimer timer = new ImpairmentTimer();
    timer.impaired = cause(in.readUTF());
    timer.latest = cause(in.readUTF());
    timer.sameSeconds = in.readFloat();
    timer.faultySeconds = in.readFloat();
    return timer;
  }

  private static @Nullable Impairment cause(String name) {
    return name.isEmpty() ? null : Impairment.valueOf(name);
  }
}
