package io.headcount.flink.model;

import static java.util.Objects.requireNonNull;

import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.Point;
import io.headcount.site.Site;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The model of each camera: its own if the site gives it one, and else the job's. */
final class CameraModels implements AutoCloseable {
  private final ModelHandle usual;
  private final Map<String, CameraModel> loaded = new ConcurrentHashMap<>();
  private final Map<String, String> files = new ConcurrentHashMap<>();
  private final Map<String, Point> nadirs = new ConcurrentHashMap<>();
  private boolean closed;

  CameraModels(ModelHandle usual, Site site) {
    this.usual = usual;
    site.cameras().forEach(this::note);
  }

  /** No frame may be in a model meanwhile. */
  void follow(Site site) {
    files.clear();
    nadirs.clear();
    site.cameras().forEach(this::note);
    unload(Set.copyOf(files.values()));
  }

  /** The point below a camera that looks down. */
  @Nullable Point nadirOf(String camera) {
    return nadirs.get(camera);
  }

  private void note(Camera camera) {
    if (camera.overhead() != null) {
      nadirs.put(camera.id(), camera.overhead());
    }
    if (camera.model() != null) {
      files.put(camera.id(), camera.model());
    }
  }

  /** Loads the model if this is its first frame. Any worker may ask. */
  CameraModel of(String camera) {
    String file = files.get(camera);
    return file == null ? usual : Objects.requireNonNullElseGet(loaded.get(file), () -> load(file));
  }

  /** A file that one machine lacks must not stop all cameras. */
  private synchronized CameraModel load(String file) {
    try {
      return closed ? usual : loaded.computeIfAbsent(file, usual::load);
    } catch (BadInputException e) {
      LoggerFactory.getLogger(CameraModels.class)
          .error("{} Its cameras use {} until the site changes.", e.getMessage(), usual.modelId());
      loaded.put(file, usual);
      return usual;
    }
  }

  private synchronized void unload(Set<String> kept) {
    loaded.values().removeIf(usual::equals);
    for (String file : List.copyOf(loaded.keySet())) {
      if (!kept.contains(file)) {
        requireNonNull(loaded.remove(file)).close();
      }
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    unload(Set.of());
  }
}
