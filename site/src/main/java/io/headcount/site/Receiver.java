package io.headcount.site;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where alerts are sent.
 *
 * @param secret what a webhook's messages are signed with
 */
public record Receiver(Kind kind, Secret url, @Nullable Secret secret) implements Serializable {
  /** The protocols, by their names in site.yaml. */
  public enum Kind {
    WEBHOOK,
    MQTT
  }
}
