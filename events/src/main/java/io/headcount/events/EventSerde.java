package io.headcount.events;

import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Kafka's serializer and deserializer for one type of event. Tombstones pass through as null. */
public final class EventSerde<T extends Event> implements Serde<T> {
  private final Class<T> type;

  private EventSerde(Class<T> type) {
    this.type = type;
  }

  /** Returns the serde of a type, such as {@code EventSerde.of(CountEvent.class)}. */
  public static <T extends Event> EventSerde<T> of(Class<T> type) {
    return new EventSerde<>(type);
  }

  @Override
  public Serializer<T> serializer() {
    return EventSerde::write;
  }

  @Override
  public Deserializer<T> deserializer() {
    return this::read;
  }

  private static byte @Nullable [] write(String topic, @Nullable Event event) {
    return event == null ? null : EventJson.toBytes(event);
  }

  private @Nullable T read(String topic, byte @Nullable [] json) {
    try {
      return json == null ? null : EventJson.read(json, type);
    } catch (IllegalArgumentException e) {
      throw new SerializationException("A record on " + topic + " cannot be read.", e);
    }
  }
}
