package io.headcount.app.tail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.app.cli.EventPrinter;
import io.headcount.app.cli.KafkaFlags;
import io.headcount.app.cli.StopSignal;
import io.headcount.connectors.kafka.KafkaErrors;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.Topics;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the events of one topic. */
@Command(name = "tail", description = "Print events from Kafka as they come.")
public final class TailCommand implements Callable<Integer> {
  enum Kind {
    COUNTS,
    MASKS,
    REJECTS,
    SUMMARIES,
    ALERTS,
    CAMERAS,
    AREAS,
    CROSSINGS;

    String topicIn(Topics topics) {
      return switch (this) {
        case COUNTS -> topics.counts();
        case MASKS -> topics.masks();
        case REJECTS -> topics.rejects();
        case SUMMARIES -> topics.summaries();
        case ALERTS -> topics.alerts();
        case CAMERAS -> topics.cameras();
        case AREAS -> topics.areas();
        case CROSSINGS -> topics.crossings();
      };
    }
  }

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "EVENTS",
      description =
          "counts (the default), masks, rejects, summaries, alerts, cameras, areas or crossings.")
  private Kind kind = Kind.COUNTS;

  @Option(names = "--camera", paramLabel = "ID", description = "Only this camera's events.")
  private @Nullable String camera;

  @Option(names = "--from-beginning", description = "Start with the oldest event that is kept.")
  private boolean fromBeginning;

  @Option(names = "--exit", description = "Print all events that are kept, and exit.")
  private boolean exit;

  @Mixin private KafkaFlags kafkaFlags;

  @Override
  public Integer call() throws Exception {
    KafkaSettings kafka = kafkaFlags.settings();
    List<String> topics = List.of(kind.topicIn(kafka.topics()));
    try (EventPrinter printer =
        new EventPrinter(kafka, null, topics, spec.commandLine().getOut(), this::isWanted)) {
      if (exit) {
        printer.printRest();
      } else {
        follow(printer);
      }
    } catch (KafkaException e) {
      throw KafkaErrors.explain(kafka, e);
    }
    return 0;
  }

  private void follow(EventPrinter printer) throws ReflectiveOperationException {
    if (!fromBeginning) {
      printer.skipToEnd();
    }
    try (StopSignal stop = new StopSignal()) {
      boolean open = true;
      while (open && !stop.isRaised()) {
        open = printer.printMore();
      }
    }
  }

  private boolean isWanted(ConsumerRecord<byte[], byte[]> record) {
    return camera == null || Arrays.equals(record.key(), camera.getBytes(UTF_8));
  }
}
