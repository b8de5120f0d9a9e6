package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.Ports;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.SiteTopic;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import io.headcount.events.Impairment;
import io.headcount.events.MaskEvent;
import io.headcount.events.Topics;
import io.headcount.notify.Notifier;
import io.headcount.site.Camera;
import io.headcount.site.Receiver;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a real broker to a web server and a real Mosquitto, each of which is dead at first. */
class NotifyTest {
  private static final Instant TIME = Instant.parse("2026-01-05T09:30:00Z");
  private static final String CAMERA = "Café #1/+";

  @TempDir static Path dir;
  private static WorkDir work;
  private static EmbeddedBroker broker;

  private final int port = Ports.free();
  private KafkaSettings kafka;

  @BeforeAll
  static void startBroker() {
    work = WorkDir.open(dir);
    broker = new EmbeddedBroker(work);
  }

  @AfterAll
  static void stopBroker() throws IOException {
    broker.close();
    work.close();
  }

  private List<Receiver> receivers(String prefix, String yaml) throws IOException {
    kafka = broker.settings().withTopics(new Topics(prefix));
    TopicSetup.ensure(kafka, 1);
    Path file =
        Files.writeString(dir.resolve("site.yaml"), "{cameras: [], notify: [" + yaml + "]}");
    return SiteFile.read(file, Map.of("PORT", "" + port, "KEY", "p@ss/word")).receivers();
  }

  private void publish(String topic, Event event) throws Exception {
    try (FrameWriter writer = new FrameWriter(kafka)) {
      writer.send(new ProducerRecord<>(topic, EventJson.toBytes(event)));
    }
  }

  private AlertEvent alert(int second) throws Exception {
    Instant time = TIME.plusSeconds(second);
    AlertEvent alert =
        new AlertEvent(
            CAMERA,
            null,
            AlertEvent.Kind.OVERCROWDING,
            AlertEvent.State.RAISED,
            time,
            time,
            3,
            2,
            null);
    publish(kafka.topics().alerts(), alert);
    return alert;
  }

  @Test
  void aWebhookGetsEachAlertSignedAndInOrderThroughItsOwnOutageAndOurs() throws Exception {
    record Post(String id, String signature, String body) {}
    List<Post> posts = new CopyOnWriteArrayList<>();
    List<Receiver> receivers =
        receivers(
            "hook",
            "{webhook: 'http://127.0.0.1:%d/dead'}, {webhook: 'http://127.0.0.1:${PORT}/in', secret: '${KEY}'}"
                .formatted(Ports.free()));
    List<AlertEvent> alerts = new ArrayList<>();
    try (Notifier unused = new Notifier(kafka, receivers)) {
      alerts.add(alert(1));
    }
    alerts.add(alert(2));
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
    server.createContext(
        "/in",
        exchange -> {
          try (exchange) {
            var headers = exchange.getRequestHeaders();
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            posts.add(
                new Post(
                    headers.getFirst("Headcount-Id"),
                    headers.getFirst("Headcount-Signature"),
                    body));
            exchange.sendResponseHeaders(posts.size() == 1 ? 503 : 204, -1);
          }
        });
    server.start();
    try (Notifier unused = new Notifier(kafka, receivers)) {
      Fixtures.eventually().until(() -> posts.size() == 3);
    } finally {
      server.stop(0);
    }

    assertThat(posts.get(1)).as("the retry").isEqualTo(posts.get(0));
    assertThat(posts.subList(1, 3))
        .map(post -> EventJson.read(post.body(), AlertEvent.class))
        .isEqualTo(alerts);
    assertThat(posts.get(2).id()).isNotEqualTo(posts.get(1).id());
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec("p@ss/word".getBytes(UTF_8), "HmacSHA256"));
    assertThat(posts.get(2).signature())
        .isEqualTo(
            "sha256=" + HexFormat.of().formatHex(mac.doFinal(posts.get(2).body().getBytes(UTF_8))));
  }

  @Test
  void mqttGetsAlertsFiguresAvailabilityAndDiscoveryAndLosesWhatIsRemoved() throws Exception {
    Fixtures.need(
        "Mosquitto", "test", "-x", "/usr/sbin/mosquitto", "-a", "-x", "/usr/bin/mosquitto_sub");
    Child.run(dir, "mosquitto_passwd", "-c", "-b", "users", "me", "p@ss/word");
    Files.writeString(
        dir.resolve("mosquitto.conf"),
        "user %s\nlistener %d 127.0.0.1\npassword_file users\n"
            .formatted(System.getProperty("user.name"), port));
    List<Receiver> receivers = receivers("shop", "{mqtt: 'mqtt://me:${KEY}@127.0.0.1:${PORT}'}");
    Site site = Site.EMPTY.withCameras(List.of(Camera.of(CAMERA, null)));
    SiteTopic.apply(kafka, site);
    try (Notifier unused = new Notifier(kafka, receivers)) {
      alert(1);
    }
    Map<String, Crossings> door = Map.of("door", new Crossings(41, 38));
    publish(
        kafka.topics().counts(),
        new CountEvent(CAMERA, 0, TIME, 7, 6, false, "m", false, false, Map.of(), Map.of(), door));
    String camera = "shop/camera/Caf_1_-" + HexFormat.of().toHexDigits(CAMERA.hashCode());
    try (Child mosquitto =
            new Child(dir, Map.of(), List.of("/usr/sbin/mosquitto", "-c", "mosquitto.conf"));
        Child viewer = subscribeOnceItRuns(mosquitto)) {
      try (Notifier unused = new Notifier(kafka, receivers)) {
        expect(
            viewer,
            "shop/alerts {\"schema\":1",
            "shop/status online",
            camera + "/availability online");
        expect(viewer, camera + "/occupancy 6", camera + "/line/door/in 41");
        expect(
            viewer,
            "homeassistant/sensor/",
            "\"state_topic\":\"" + camera + "/line/door/out\"",
            CAMERA);

        MaskEvent nobody = new MaskEvent(CAMERA, 1, TIME, 8, 6, List.of(), false, "m", false, null);
        publish(
            kafka.topics().counts(),
            CountEvent.of(nobody.withView(List.of(), null, Impairment.COVERED, null)));
        publish(
            kafka.topics().counts(),
            CountEvent.of(
                nobody.withView(List.of(), null, Impairment.COVERED, Impairment.COVERED)));
        publish(
            kafka.topics().areas(),
            new AreaEvent("hall", TIME, 3, 3, 0, TIME, List.of(), true, List.of(CAMERA)));
        expect(viewer, camera + "/availability offline", "shop/area/hall/availability offline");
        assertThat(viewer.out()).doesNotContain(camera + "/occupancy 0");

        publish(
            kafka.topics().areas(),
            new AreaEvent(
                "yard", TIME, 9, 0, 0, TIME, List.of(CAMERA), false, List.of(), 0.25, 0.0));
        expect(viewer, "shop/area/yard/density 0.25", "shop/area/yard/availability online");

        SiteTopic.apply(kafka, Site.EMPTY.withCameras(List.of(Camera.of("other", null))));
        expect(viewer, camera + "/occupancy (null)", "/occupancy/config (null)");
      }
      expect(viewer, "shop/status offline");
    }
  }

  private Child subscribeOnceItRuns(Child mosquitto) throws Exception {
    mosquitto.awaitWhileAlive(() -> mosquitto.err().contains("running"));
    List<Object> login = List.of("-h", "127.0.0.1", "-p", port, "-u", "me", "-P", "p@ss/word");
    Child.run(
        dir,
        Stream.concat(Stream.of("mosquitto_pub", "-r", "-t", "ready", "-m", "yes"), login.stream())
            .toArray());
    Child viewer =
        new Child(
            dir,
            Map.of(),
            Stream.concat(Stream.of("mosquitto_sub", "-v", "-t", "#"), login.stream()).toList());
    expect(viewer, "ready yes");
    return viewer;
  }

  private static void expect(Child viewer, String... texts) {
    Fixtures.eventually().untilAsserted(() -> assertThat(viewer.out()).contains(texts));
  }
}
