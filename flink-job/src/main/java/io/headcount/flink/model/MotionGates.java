package io.headcount.flink.model;

import io.headcount.imaging.Picture;
import io.headcount.site.Camera;
import io.headcount.site.MotionGate;
import io.headcount.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Decides which frames may reuse their camera's last result. A frame is compared with the last one
 * that the model saw, and not with a background: slow change adds up, and whoever stands still
 * stays in the result. Each camera's frames must be shown in order.
 */
final class MotionGates {
  private record Seen(Thumbnail thumbnail, Instant time) {}

  private final Map<String, MotionGate> gates = new HashMap<>();
  private final Map<String, Seen> lastSeen = new ConcurrentHashMap<>();

  MotionGates(Site site) {
    for (Camera camera : site.cameras()) {
      if (camera.motion() != null) {
        gates.put(camera.id(), camera.motion());
      }
    }
  }

  boolean isGated(String camera) {
    return gates.containsKey(camera);
  }

  /** Returns true, or else takes it that the model will now see this frame. */
  boolean isUnchanged(Frame frame, Picture picture) {
    MotionGate gate = gates.get(frame.camera());
    if (gate == null) {
      return false;
    }
    Seen now = new Seen(new Thumbnail(picture), frame.time());
    Seen last = lastSeen.get(frame.camera());
    if (last != null && allows(gate, last, now)) {
      return true;
    }
    lastSeen.put(frame.camera(), now);
    return false;
  }

  private static boolean allows(MotionGate gate, Seen last, Seen now) {
    Duration age = Duration.between(last.time(), now.time());
    double change = now.thumbnail().changeFrom(last.thumbnail());
    return !age.isNegative()
        && age.compareTo(gate.refresh()) < 0
        && change < 1
        && change <= gate.threshold();
  }
}
