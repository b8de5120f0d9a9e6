package io.headcount.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import org.jspecify.annotations.Nullable;

/** A JSON record on one of the output topics. Every event is immutable. */
@JsonPropertyOrder("schema")
public sealed interface Event
    permits AlertEvent,
        AreaEvent,
        CameraEvent,
        CountEvent,
        CrossingEvent,
        MaskEvent,
        RejectEvent,
        SummaryEvent {

  /** The version of the JSON form. Fields may be added within a version; none is ever changed. */
  int SCHEMA = 1;

  /** Returns the version of the JSON form. */
  @JsonProperty
  default int schema() {
    return SCHEMA;
  }

  /**
   * Returns the camera's id, which is the record's key. An area's event has none, and a reject may
   * lack it.
   */
  @Nullable String camera();
}
