package io.headcount.events;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;

/** The fields that an event must have, taken from its JSON Schema so that the two cannot differ. */
final class RequiredFields {
  private static final ClassValue<List<String>> BY_TYPE =
      new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
          ObjectMapper mapper = new ObjectMapper();
          try (InputStream schema = type.getResourceAsStream(schemaResource(type))) {
            return List.of(
                mapper.treeToValue(mapper.readTree(schema).get("required"), String[].class));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private RequiredFields() {}

  static List<String> of(Class<? extends Event> type) {
    return BY_TYPE.get(type);
  }

  static String schemaResource(Class<?> type) {
    String name = type.getSimpleName().replace("Event", "").toLowerCase(Locale.ROOT);
    return "/schemas/" + name + ".schema.json";
  }
}
