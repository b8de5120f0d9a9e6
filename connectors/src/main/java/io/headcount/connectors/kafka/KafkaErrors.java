package io.headcount.connectors.kafka;

import io.headcount.imaging.BadInputException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** Words the Kafka client's exceptions as sentences. */
public final class KafkaErrors {
  private KafkaErrors() {}

  /** Returns the exception to throw in place of a client's. */
  public static RuntimeException explain(KafkaSettings kafka, Throwable problem) {
    Throwable root = problem;
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof AuthenticationException || cause instanceof AuthorizationException) {
        return new BadInputException(sentence(kafka + " refused us: " + cause.getMessage()));
      }
      if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
        return new KafkaUnavailableException(
            kafka + " does not answer; check its address and security.protocol.", problem);
      }
      root = cause;
    }
    if (root instanceof ApiException) {
      return new KafkaUnavailableException(sentence(kafka + " says: " + root.getMessage()), root);
    }
    // The JAAS parser quotes the word it stumbled on, which can be the password.
    boolean aboutJaas =
        Arrays.stream(root.getStackTrace())
            .anyMatch(at -> at.getClassName().contains("JaasConfig"));
    return new BadInputException(
        aboutJaas
            ? "Kafka's sasl.jaas.config is malformed; quote its values and end it with a semicolon."
            : sentence("Kafka's client settings do not work: " + describe(root)));
  }

  /** Keeps the thread's interrupt, and returns the exception with which to stop waiting. */
  public static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("Interrupted while waiting for Kafka.");
  }

  private static @Nullable String describe(Throwable root) {
    return root instanceof NoSuchFileException
        ? "there is no file " + root.getMessage()
        : root.getMessage();
  }

  private static String sentence(String text) {
    return text.endsWith(".") ? text : text + ".";
  }
}
