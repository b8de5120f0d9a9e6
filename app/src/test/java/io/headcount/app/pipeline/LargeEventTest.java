package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.WorkDir;
import io.headcount.common.Placement;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.flink.model.PersonEncoder;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.Segmentation;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The producer settings of the job's sinks and a broker with Kafka's default limits, on the largest
 * crowd that a frame may have.
 */
class LargeEventTest {
  private static final int SIDE = 8192;

  @Test
  void fiveThousandLargeHeadsReachAPlainConsumer(@TempDir Path dir) throws Exception {
    Random random = new Random(1);
    List<Instance> heads =
        IntStream.range(0, Segmentation.MOST_INSTANCES).mapToObj(i -> head(i, random)).toList();
    Picture picture =
        new Picture(new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR), SIDE, SIDE);
    List<Person> people =
        PersonEncoder.of(
            new Segmentation(SIDE, SIDE, heads, true), picture, Placement.of(SIDE, SIDE));
    MaskEvent event =
        new MaskEvent("square", 0, Instant.EPOCH, SIDE, SIDE, people, true, "m", false, null);
    assertThat(EventJson.toBytes(event).length).isGreaterThan(1 << 20);

    try (WorkDir work = WorkDir.open(dir);
        EmbeddedBroker broker = new EmbeddedBroker(work)) {
      KafkaSettings kafka = broker.settings();
      TopicSetup.ensure(kafka, 1);
      try (var producer =
              new KafkaProducer<>(
                  kafka.eventProducerProperties(),
                  new ByteArraySerializer(),
                  new ByteArraySerializer());
          TopicReader masks = new TopicReader(kafka, kafka.topics().masks())) {
        producer.send(new ProducerRecord<>(kafka.topics().masks(), EventJson.toBytes(event))).get();

        assertThat(masks.events(MaskEvent.class)).containsExactly(event);
      }
    }
  }

  private static Instance head(int index, Random random) {
    int side = random.nextInt(40, 100);
    Box box =
        new Box(
            index % 71 * 115 + random.nextInt(15),
            index / 71 * 115 + random.nextInt(15),
            side,
            side);
    byte[] disc = new byte[box.area()];
    for (int at = 0; at < disc.length; at++) {
      int row = at / side;
      disc[at] = (byte) (Math.hypot(at % side - side / 2.0, row - side / 2.0) < side / 2.0 ? 1 : 0);
    }
    return new Instance(
        random.nextFloat(0.5f, 1),
        Mask.of(SIDE, SIDE, box, disc),
        new Box(box.x() - side, box.y(), 3 * side, 7 * side));
  }
}
