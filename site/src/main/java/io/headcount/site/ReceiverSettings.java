package io.headcount.site;

import io.headcount.site.YamlValue.Group;
import java.util.Optional;

/** Reads an entry of {@code notify}. */
final class ReceiverSettings {
  private ReceiverSettings() {}

  static Receiver read(YamlValue value) {
    Group receiver = value.group("receiver");
    Optional<YamlValue> webhook = receiver.optional("webhook");
    Optional<YamlValue> mqtt = receiver.optional("mqtt");
    Optional<YamlValue> secret = receiver.optional("secret");
    if (webhook.isPresent() == mqtt.isPresent() || (mqtt.isPresent() && secret.isPresent())) {
      throw value.mustBe("either a webhook, with or without a secret, or an mqtt");
    }
    if (secret.filter(key -> key.text().isEmpty()).isPresent()) {
      throw secret.get().mustBe("some text; set its variable, or leave the setting out");
    }
    return mqtt.isPresent()
        ? new Receiver(Receiver.Kind.MQTT, url(mqtt.get(), "mqtt"), null)
        : new Receiver(
            Receiver.Kind.WEBHOOK,
            url(webhook.orElseThrow(), "http"),
            secret.map(key -> new Secret(key.text())).orElse(null));
  }

  private static Secret url(YamlValue value, String scheme) {
    String url = value.text().strip();
    if (ReceiverAddress.parse(url)
        .filter(at -> at.uri().getScheme().matches(scheme + "s?"))
        .isEmpty()) {
      throw value.mustBe(
          "an address such as %s://host:port or %1$ss://user:password@host".formatted(scheme));
    }
    return new Secret(url);
  }
}
