package io.headcount.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes events as one line of JSON and reads them back. Thread-safe. */
public final class EventJson {
  private static final ObjectMapper MAPPER = newMapper();

  private EventJson() {}

  /** Returns a mapper of your own for structures that hold events. */
  public static ObjectMapper newMapper() {
    return JsonMapper.builder()
        .addModule(Timestamps.module())
        .defaultPropertyInclusion(
            JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .build();
  }

  /** Returns the event as UTF-8 JSON. */
  public static byte[] toBytes(Event event) {
    try {
      return MAPPER.writeValueAsBytes(event);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the event as JSON, with no line break in it. */
  public static String toString(Event event) {
    return new String(toBytes(event), UTF_8);
  }

  /**
   * Reads an event, passing over fields that a later release has added.
   *
   * @throws IllegalArgumentException if the bytes are not such an event
   */
  public static <T extends Event> T read(byte[] json, Class<T> type) {
    try {
      JsonNode tree = MAPPER.readTree(json);
      if (tree.path("schema").asInt() != Event.SCHEMA) {
        throw notA(type, "its \"schema\" is not " + Event.SCHEMA);
      }
      for (String field : RequiredFields.of(type)) {
        if (!tree.hasNonNull(field)) {
          throw notA(type, "it has no \"" + field + "\"");
        }
      }
      return MAPPER.treeToValue(tree, type);
    } catch (JsonProcessingException e) {
      throw notA(type, e.getOriginalMessage());
    } catch (IOException e) {
      throw notA(type, "it is not UTF-8 text");
    }
  }

  /** Reads an event from text; see {@link #read(byte[], Class)}. */
  public static <T extends Event> T read(String json, Class<T> type) {
    return read(json.getBytes(UTF_8), type);
  }

  private static IllegalArgumentException notA(Class<?> type, String reason) {
    return new IllegalArgumentException("Not a valid " + type.getSimpleName() + ": " + reason);
  }
}
