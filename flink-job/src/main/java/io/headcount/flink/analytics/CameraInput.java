package io.headcount.flink.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.events.CameraEvent;
import org.jspecify.annotations.Nullable;

/** One of the two things that the analytics hear of a camera. */
record CameraInput(@Nullable Found found, @Nullable CameraEvent report) {
  static CameraInput of(Found found) {
    return new CameraInput(found, null);
  }

  static CameraInput of(CameraEvent report) {
    return new CameraInput(null, report);
  }

  String camera() {
    return found == null ? requireNonNull(report).camera() : found.masks().camera();
  }
}
