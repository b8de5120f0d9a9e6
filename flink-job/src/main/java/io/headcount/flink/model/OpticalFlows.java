package io.headcount.flink.model;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The optical flow of each camera whose frames a subtask gets. It is in no checkpoint, so the first
 * frame after a restart has no velocities.
 */
final class OpticalFlows {
  /** Each holds a picture of up to 1.4 MB, and any producer can make up keys. */
  private static final int MOST_CAMERAS = 128;

  private final Map<String, OpticalFlow> byLastUse = new LinkedHashMap<>(16, 0.75f, true);

  OpticalFlow of(String camera) {
    OpticalFlow flow = byLastUse.computeIfAbsent(camera, id -> new OpticalFlow());
    if (byLastUse.size() > MOST_CAMERAS) {
      byLastUse.remove(byLastUse.keySet().iterator().next());
    }
    return flow;
  }
}
