package io.headcount.flink.model;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.PublishedCounts;
import io.headcount.connectors.kafka.SiteTopic;
import io.headcount.site.SiteRevision;
import java.io.Serializable;
import java.util.Map;

/**
 * What the model's operator reads from Kafka by itself. A second input would unchain it from its
 * source, and send every frame's pixels over the network.
 */
interface Surroundings extends AutoCloseable {
  /** Connects on a TaskManager. */
  interface Opener extends Serializable {
    Surroundings open();
  }

  /** What each camera has had published before this start. */
  Map<String, PublishedCounts> published();

  /** The site in force. It never waits. */
  SiteRevision site();

  @Override
  void close();

  static Opener in(KafkaSettings kafka) {
    return () -> {
      SiteTopic topic = new SiteTopic(kafka);
      return new Surroundings() {
        @Override
        public Map<String, PublishedCounts> published() {
          return PublishedCounts.read(kafka);
        }

        @Override
        public SiteRevision site() {
          return topic.latest();
        }

        @Override
        public void close() {
          topic.close();
        }
      };
    };
  }
}
