package io.headcount.connectors.kafka;

/** Kafka does not answer. The message is one plain sentence, fit to be shown as it is. */
public final class KafkaUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  KafkaUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
