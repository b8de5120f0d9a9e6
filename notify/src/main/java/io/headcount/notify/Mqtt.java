package io.headcount.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.SiteTopic;
import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.CameraEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import io.headcount.events.Topics;
import io.headcount.site.ReceiverAddress;
import io.headcount.site.Secret;
import io.headcount.site.SiteRevision;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Publishes alerts to an MQTT broker, and keeps the latest figures retained there. */
final class Mqtt implements Outlet {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int KEEP_ALIVE_SECONDS = 15;
  private static final int PORT = 1883;
  private static final int TLS_PORT = 8883;
  private static final String AVAILABILITY = "/availability";

  private final ReceiverAddress address;
  private final KafkaSettings kafka;
  private final String root;

  /**
   * By the base of each camera and area, what should be retained, and what the broker has been
   * sent.
   */
  private final Map<String, Map<String, String>> figures = new HashMap<>();

  private final Map<String, String> wanted = new LinkedHashMap<>();
  private final Map<String, String> sent = new HashMap<>();
  private SiteRevision site = SiteRevision.NONE;
  private @Nullable Mqtt3AsyncClient client;

  Mqtt(ReceiverAddress address, KafkaSettings kafka) {
    this.address = address;
    this.kafka = kafka;
    String path = address.uri().getPath().replaceAll("^/+|/+$", "").replaceAll("[#+]", "_");
    root = path.isEmpty() ? kafka.topics().prefix() : path;
  }

  @Override
  public List<String> figureTopics() {
    Topics topics = kafka.topics();
    return List.of(topics.counts(), topics.cameras(), topics.areas(), kafka.siteTopic());
  }

  @Override
  public void connect() throws IOException, InterruptedException {
    boolean tls = address.uri().getScheme().equals("mqtts");
    int port = address.port();
    Mqtt3ClientBuilder builder =
        MqttClient.builder()
            .useMqttVersion3()
            .identifier("headcount-" + UUID.randomUUID().toString().substring(0, 8))
            .serverHost(address.host())
            .serverPort(port > 0 ? port : tls ? TLS_PORT : PORT)
            .willPublish(message(MqttTopics.status(root), "offline", true));
    builder = tls ? builder.sslWithDefaultConfig() : builder;
    Secret user = address.user();
    if (user != null) {
      byte[] password = address.password().reveal().getBytes(UTF_8);
      builder = builder.simpleAuth().username(user.reveal()).password(password).applySimpleAuth();
    }
    client = builder.buildAsync();
    await(client.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send());
    // The broker may have lost what it retained.
    sent.clear();
    wanted.put(MqttTopics.status(root), "online");
  }

  @Override
  public void deliver(AlertEvent alert, byte[] json) throws IOException, InterruptedException {
    await(
        requireNonNull(client).publish(message(root + "/alerts", new String(json, UTF_8), false)));
    if (alert.kind() == AlertEvent.Kind.OFFLINE && alert.state() == AlertEvent.State.RAISED) {
      available("camera", alert.camera(), false);
    }
  }

  @Override
  public void show(List<ConsumerRecord<byte[], byte[]>> records)
      throws IOException, InterruptedException {
    records.forEach(this::note);
    if (!requireNonNull(client).getState().isConnected()) {
      throw new Refusal("the connection is lost");
    }
    List<CompletableFuture<?>> publishing = new ArrayList<>();
    for (Map.Entry<String, String> next : wanted.entrySet()) {
      if (!next.getValue().equals(sent.put(next.getKey(), next.getValue()))) {
        publishing.add(client.publish(message(next.getKey(), next.getValue(), true)));
      }
    }
    for (CompletableFuture<?> one : publishing) {
      await(one);
    }
    wanted.values().removeIf(String::isEmpty);
    sent.values().removeIf(String::isEmpty);
  }

  private void note(ConsumerRecord<byte[], byte[]> record) {
    if (record.topic().equals(kafka.siteTopic())) {
      SiteTopic.decode(record.value()).ifPresent(this::follow);
      return;
    }
    Instant written = Instant.ofEpochMilli(record.timestamp());
    byte[] json = Objects.requireNonNullElse(record.value(), new byte[0]);
    try {
      if (record.topic().equals(kafka.topics().areas())) {
        AreaEvent area = EventJson.read(json, AreaEvent.class);
        replace("area", area.area(), MqttTopics.of(root, area));
        boolean allWell = area.offline().isEmpty() && area.impaired().isEmpty();
        // A polygon's other cameras may see all that a failed one did.
        available("area", area.area(), allWell || (area.unseen() != null && !area.incomplete()));
      } else if (record.topic().equals(kafka.topics().counts())) {
        CountEvent counts = EventJson.read(json, CountEvent.class);
        if (!site.hasRetired(counts.camera(), written)) {
          show(counts);
        }
      } else {
        CameraEvent report = EventJson.read(json, CameraEvent.class);
        if (report.state() != CameraEvent.State.ONLINE
            && !site.hasRetired(report.camera(), written)) {
          available("camera", report.camera(), false);
        }
      }
    } catch (IllegalArgumentException foreign) {
      LoggerFactory.getLogger(Mqtt.class).debug("Passed over a record of {}", record.topic());
    }
  }

  /** Over a passing doubt the last figures stand. Once it has lasted, there are none. */
  private void show(CountEvent counts) {
    if (counts.impaired() != null) {
      available("camera", counts.camera(), false);
    } else if (counts.suspected() == null) {
      replace("camera", counts.camera(), MqttTopics.of(root, counts));
      available("camera", counts.camera(), true);
    }
  }

  /** An empty message clears a retained topic, and takes its sensor out of Home Assistant. */
  private void follow(SiteRevision next) {
    site = site.orLater(next);
    Set<String> areas =
        site.site().areas().stream()
            .map(area -> MqttTopics.base(root, "area", area.id()))
            .collect(Collectors.toSet());
    Set<String> gone = new HashSet<>(figures.keySet());
    gone.removeIf(base -> !base.startsWith(root + "/area/") || areas.contains(base));
    site.removed().keySet().forEach(camera -> gone.add(MqttTopics.base(root, "camera", camera)));
    for (String base : gone) {
      figures.getOrDefault(base, Map.of()).keySet().forEach(topic -> wanted.put(topic, ""));
      figures.remove(base);
      wanted.replace(base + AVAILABILITY, "");
    }
  }

  private void replace(String kind, String id, Map<String, String> messages) {
    Map<String, String> before = figures.put(MqttTopics.base(root, kind, id), messages);
    if (before != null) {
      before.keySet().forEach(topic -> wanted.put(topic, ""));
    }
    wanted.putAll(messages);
  }

  private void available(String kind, String id, boolean online) {
    wanted.put(MqttTopics.base(root, kind, id) + AVAILABILITY, online ? "online" : "offline");
  }

  private static Mqtt3Publish message(String topic, String text, boolean retained) {
    return Mqtt3Publish.builder()
        .topic(topic)
        .payload(text.getBytes(UTF_8))
        .qos(MqttQos.AT_LEAST_ONCE)
        .retain(retained)
        .build();
  }

  private static void await(CompletableFuture<?> step) throws IOException, InterruptedException {
    try {
      step.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw e.getCause() instanceof Mqtt3ConnAckException refused
          ? new Refusal("it refuses us with " + refused.getMqttMessage().getReturnCode())
          : new IOException(e);
    }
  }

  /** An orderly goodbye sends no will, so it says itself that the figures are no longer live. */
  @Override
  public void disconnect() {
    Mqtt3AsyncClient last = client;
    client = null;
    if (last != null) {
      last.publish(message(MqttTopics.status(root), "offline", true))
          .completeOnTimeout(null, 1, TimeUnit.SECONDS)
          .exceptionally(failure -> null)
          .thenCompose(published -> last.disconnect())
          .completeOnTimeout(null, 2, TimeUnit.SECONDS)
          .exceptionally(failure -> null)
          .join();
    }
  }
}
