package io.headcount.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemasTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @ParameterizedTest
  @MethodSource("io.headcount.events.Samples#all")
  void eventsFitTheirSchemaAndHaveNoFieldThatItLeavesOut(Event event) throws IOException {
    JsonNode json = JSON.readTree(EventJson.toBytes(event));

    assertThat(closedSchemaOf(event.getClass()).validate(json)).isEmpty();
  }

  @Test
  void schemaRefusesNegativeCount() throws IOException {
    var json = (ObjectNode) JSON.readTree(EventJson.toBytes(CountEvent.of(Samples.MASKS)));

    assertThat(closedSchemaOf(CountEvent.class).validate(json.put("count", -1))).hasSize(1);
  }

  @Test
  void everyTypeOfEventHasSamples() {
    assertThat(Samples.all().<Class<?>>map(Event::getClass))
        .containsOnly(Event.class.getPermittedSubclasses());
  }

  private static Schema closedSchemaOf(Class<?> type) throws IOException {
    try (InputStream in = type.getResourceAsStream(RequiredFields.schemaResource(type))) {
      JsonNode schema = JSON.readTree(in);
      forbidUnknownFields(schema);
      return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(schema);
    }
  }

  private static void forbidUnknownFields(JsonNode node) {
    node.forEach(SchemasTest::forbidUnknownFields);
    if (node instanceof ObjectNode object && object.has("properties")) {
      object.put("additionalProperties", false);
    }
  }
}
