package io.headcount.notify;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.site.Receiver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Delivers to all of a site's receivers, each apart from the others. Not thread-safe. */
public final class Notifier implements AutoCloseable {
  private final KafkaSettings kafka;
  private final Map<Receiver, Courier> couriers = new HashMap<>();

  /** Starts delivering. The topics must exist. */
  public Notifier(KafkaSettings kafka, List<Receiver> receivers) {
    this.kafka = kafka;
    apply(receivers);
  }

  /** Stops and starts the receivers that differ from those given. The others go on. */
  public void apply(List<Receiver> receivers) {
    List<Courier> outdated =
        List.copyOf(couriers.keySet()).stream()
            .filter(receiver -> !receivers.contains(receiver))
            .map(couriers::remove)
            .toList();
    outdated.forEach(Courier::finish);
    outdated.forEach(Courier::close);
    for (Receiver receiver : receivers) {
      couriers.computeIfAbsent(receiver, unused -> new Courier(kafka, receiver));
    }
  }

  @Override
  public void close() {
    apply(List.of());
  }
}
