package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.LocalJob;
import io.headcount.app.local.Ports;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.CountEvent;
import io.headcount.events.Topics;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Site;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;

/** A broker with a managed service's rules. */
public class StrictKafkaTest {
  /** Refuses all short segments, for one prefix every topic, and for another the newest. */
  public static final class Rules implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
      if (topic.topic().startsWith("barred.")
          || topic.topic().equals("old.crossings")
          || topic.configs().containsKey("segment.ms")) {
        throw new PolicyViolationException("Not on this plan.");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @Test
  void whatIsNotEssentialIsGivenUpAndOtherwiseEachTopicIsNamed() throws Exception {
    try (WorkDir work = WorkDir.open(null);
        EmbeddedBroker broker =
            new EmbeddedBroker(
                work,
                Ports.free(),
                Map.of(
                    "create.topic.policy.class.name",
                    Rules.class.getName(),
                    "authorizer.class.name",
                    "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                    "allow.everyone.if.no.acl.found",
                    "true"));
        Admin admin = broker.settings().newAdmin()) {
      TopicSetup.ensure(broker.settings(), 2);

      ConfigResource frames = new ConfigResource(ConfigResource.Type.TOPIC, "headcount.frames");
      Fixtures.eventually()
          .ignoreExceptions()
          .until(
              () ->
                  admin
                      .describeConfigs(List.of(frames))
                      .all()
                      .get()
                      .get(frames)
                      .get("retention.ms")
                      .value()
                      .equals("3600000"));
      assertThatThrownBy(
              () -> TopicSetup.ensure(broker.settings().withTopics(new Topics("barred")), 2))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(
              "Not on this plan",
              "--topic barred.frames --partitions 2 --config retention.ms=3600000",
              "--topic barred.days --partitions 1 --config cleanup.policy=compact");

      KafkaSettings older = broker.settings().withTopics(new Topics("old"));
      TopicSetup.ensure(older, 1);
      try (FrameWriter writer = new FrameWriter(older);
          TopicReader counts = new TopicReader(older, older.topics().counts());
          LocalJob unused =
              new LocalJob(Fixtures.job(older, Site.EMPTY, false), work, new Configuration())) {
        writer.frame("hall", 0, Fixtures.jpegs(1, 320).get(0));
        counts.awaitEvents(CountEvent.class, "hall", 1);
      }
      assertThat(TopicSetup.ensureCrossings(older)).isFalse();

      assertThat(TopicSetup.ensureCrossings(broker.settings())).isTrue();
      var onlyReading =
          new AclBinding(
              new ResourcePattern(ResourceType.TOPIC, "headcount.crossings", PatternType.LITERAL),
              new AccessControlEntry("User:*", "*", AclOperation.READ, AclPermissionType.ALLOW));
      admin.createAcls(List.of(onlyReading)).all().get();
      Fixtures.eventually().until(() -> !TopicSetup.ensureCrossings(broker.settings()));
    }
  }
}
