package io.headcount.flink.analytics;

import io.headcount.connectors.kafka.SiteTopic;
import io.headcount.site.Area;
import io.headcount.site.Camera;
import io.headcount.site.Site;
import io.headcount.site.SiteRevision;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ReadOnlyBroadcastState;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;

/**
 * The later of two sites: the one that the job was submitted with, and the last one that was
 * broadcast. The state holds the topic's own bytes, so that there is one format to keep readable.
 */
final class SiteInForce {
  static final MapStateDescriptor<String, byte[]> STATE =
      new MapStateDescriptor<>(
          "site", Types.STRING, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);

  private static final String KEY = "site";

  private final Map<String, Camera> cameras = new HashMap<>();
  private final Map<String, Area> areas = new HashMap<>();
  private final Map<String, List<Area>> areasByCamera = new HashMap<>();
  private SiteRevision revision;
  private boolean restored;

  SiteInForce(SiteRevision submitted) {
    revision = submitted;
    index();
  }

  /** Looks at the state once, as it is not at hand before the first element. */
  SiteInForce restoredFrom(ReadOnlyBroadcastState<String, byte[]> state) throws Exception {
    if (!restored) {
      restored = true;
      adopt(state.get(KEY));
    }
    return this;
  }

  void take(byte[] record, BroadcastState<String, byte[]> state) throws Exception {
    if (restoredFrom(state).adopt(record)) {
      state.put(KEY, record);
    }
  }

  private boolean adopt(byte @Nullable [] record) {
    SiteRevision later = revision.orLater(SiteTopic.decode(record).orElse(null));
    if (later.applied().equals(revision.applied())) {
      return false;
    }
    revision = later;
    index();
    return true;
  }

  private void index() {
    cameras.clear();
    areas.clear();
    areasByCamera.clear();
    site().cameras().forEach(camera -> cameras.put(camera.id(), camera));
    for (Area area : site().areas()) {
      areas.put(area.id(), area);
      area.doors().stream()
          .map(Area.Door::camera)
          .distinct()
          .forEach(id -> areasByCamera.computeIfAbsent(id, unused -> new ArrayList<>()).add(area));
    }
  }

  Site site() {
    return revision.site();
  }

  boolean lists(String camera) {
    return cameras.containsKey(camera);
  }

  boolean hasRetired(String camera, long lastSignMillis) {
    return revision.hasRetired(camera, Instant.ofEpochMilli(lastSignMillis));
  }

  Camera camera(String id) {
    return Objects.requireNonNullElseGet(cameras.get(id), () -> Camera.of(id, null));
  }

  @Nullable Area area(String id) {
    return areas.get(id);
  }

  List<Area> areasWatchedBy(String camera) {
    return areasByCamera.getOrDefault(camera, List.of());
  }
}
