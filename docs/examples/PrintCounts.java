import io.headcount.events.CountEvent;
import io.headcount.events.EventSerde;
import io.headcount.events.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints each camera's count. It needs io.headcount:headcount-events and a broker's address. */
public class PrintCounts {
  public static void main(String[] args) {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers", args[0],
            "group.id", "print-counts",
            "auto.offset.reset", "earliest",
            "isolation.level", "read_committed");
    var counts = EventSerde.of(CountEvent.class).deserializer();
    try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), counts)) {
      consumer.subscribe(List.of(Topics.DEFAULT.counts()));
      while (true) {
        for (var record : consumer.poll(Duration.ofSeconds(1))) {
          System.out.println(record.key() + ": " + record.value().count());
        }
      }
    }
  }
}
