package io.headcount.site;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The JSON Schema of site.yaml, which is the one place that names each setting and its default. */
final class SiteSchema {
  static final String RESOURCE = "/schemas/site.schema.json";

  private static final Map<?, ?> GROUPS = child(read(), "$defs");

  private SiteSchema() {}

  /** The settings of a group such as {@code camera}, in the schema's order. */
  static List<String> keys(String group) {
    return settings(group).keySet().stream().map(String::valueOf).toList();
  }

  /** A setting's default, as if the user had written it. */
  static YamlValue defaultOf(String group, String key) {
    Object value = requireNonNull(child(settings(group), key).get("default"), key);
    return new YamlDocument(RESOURCE, new Variables(Map.of())).parse(value.toString());
  }

  private static Map<?, ?> settings(String group) {
    return child(child(GROUPS, group), "properties");
  }

  private static Map<?, ?> child(Map<?, ?> parent, String key) {
    return (Map<?, ?>) requireNonNull(parent.get(key), key);
  }

  /** JSON is YAML, so the one parser serves. */
  private static Map<?, ?> read() {
    try (InputStream schema = requireNonNull(SiteSchema.class.getResourceAsStream(RESOURCE))) {
      return (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromInputStream(schema);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
