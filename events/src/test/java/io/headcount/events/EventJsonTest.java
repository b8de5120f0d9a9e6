package io.headcount.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventJsonTest {

  @ParameterizedTest
  @MethodSource("io.headcount.events.Samples#all")
  void eventsComeBackEqualFromOneLine(Event event) {
    String json = EventJson.toString(event);

    assertThat(json).startsWith("{\"schema\":1,").doesNotContain("\n", "null");
    assertThat(EventJson.read(json, event.getClass())).isEqualTo(event);
  }

  @Test
  void maskEventHasThePublishedForm() {
    assertThat(EventJson.toString(Samples.MASKS))
        .isEqualTo(
            """
            {"schema":1,"camera":"lobby","frame":17,"time":"2026-01-05T09:30:01.700Z",\
            "width":768,"height":576,"instances":[{"score":0.93,"bbox":[612,199,29,80],\
            "segmentation":{"size":[576,768],"counts":"0"}}],\
            "truncated":false,"model":"people-1a"}""");
  }

  @Test
  void countEventHasThePublishedForm() {
    assertThat(EventJson.toString(CountEvent.of(Samples.MASKS.reusedFor(0, Instant.EPOCH))))
        .isEqualTo(
            """
            {"schema":1,"camera":"lobby","frame":0,"time":"1970-01-01T00:00:00.000Z","count":1,\
            "occupancy":1,"truncated":false,"model":"people-1a","reused":true}""");
  }

  @Test
  void fieldsOfLaterReleasesArePassedOver() {
    String json = EventJson.toString(Samples.MASKS).replace("\"width\"", "\"new\":[1],\"width\"");

    assertThat(EventJson.read(json, MaskEvent.class)).isEqualTo(Samples.MASKS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "hello", "{\"schema\":2}", "{\"schema\":1}"})
  void anythingElseIsRefused(String json) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EventJson.read(json, CountEvent.class))
        .withMessageStartingWith("Not a valid CountEvent: ");
  }

  @Test
  void serdeReadsWhatItWritesAndRefusesAnotherType() {
    EventSerde<MaskEvent> serde = EventSerde.of(MaskEvent.class);
    byte[] bytes = serde.serializer().serialize("masks", Samples.MASKS);

    assertThat(serde.deserializer().deserialize("masks", bytes)).isEqualTo(Samples.MASKS);
    assertThat(serde.deserializer().deserialize("masks", null)).isNull();
    assertThatThrownBy(() -> EventSerde.of(CountEvent.class).deserializer().deserialize("t", bytes))
        .isInstanceOf(SerializationException.class)
        .hasRootCauseMessage("Not a valid CountEvent: it has no \"count\"");
  }
}
