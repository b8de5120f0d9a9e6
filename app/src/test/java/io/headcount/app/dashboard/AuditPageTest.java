package io.headcount.app.dashboard;

import static io.headcount.app.dashboard.Studio.PERSON;
import static io.headcount.events.CrossingEvent.Direction.IN;
import static io.headcount.events.CrossingEvent.Direction.OUT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.SiteTopic;
import io.headcount.dashboard.Dashboard;
import io.headcount.events.CrossingEvent;
import io.headcount.events.MaskEvent;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.awt.image.BufferedImage;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Audits of a dated recording at one frame a second, whose clock is not Kafka's. */
class AuditPageTest extends BrokerTestBase {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Instant START = Instant.parse("2020-03-01T09:00:00Z");
  private static final String BEFORE_START = "&after=" + START.minusMillis(1);
  private static final String BUTTONS_IN_VIEW =
      "document.querySelector('.counts').getBoundingClientRect().bottom < innerHeight"
          + " && document.documentElement.scrollWidth <= innerWidth";
  private static final String SITE =
      """
      timeZone: Asia/Kolkata
      cameras: [{id: hall, lines: [{id: '%s', from: [0.1, %s], to: [0.9, 0.5]}]}]
      """;

  @TempDir private Path folder;

  @Test
  void aTallyOutlastsAReloadAndGivesFindingsAResultAndItsCsv() throws Exception {
    String line = "=<b>\"door\"";
    for (int second = 0; second < 12; second++) {
      studio.count(film(second, PERSON));
    }
    cross("a", line, IN, 1);
    cross("a", line, IN, 1);
    cross("b", "other", OUT, 3);
    cross("c", line, IN, 9);

    try (Dashboard dashboard = studio.dashboard(site(line, 0.5));
        Dashboard silhouettes = studio.dashboard(site(line, 0.5), "--privacy=silhouettes");
        Browser browser = new Browser(folder)) {
      browser.open(dashboard, 1280, 800);
      browser.find("a[href='#/audit']").click();
      browser.waitFor(".side", "Kafka holds 11 s");
      browser.press("Start the tally");
      waitForFrame(browser, 0);
      type(browser, Keys.ARROW_RIGHT);
      waitForFrame(browser, 1);
      type(browser, "iou");
      type(browser, Keys.ARROW_RIGHT);
      waitForFrame(browser, 2);

      browser.resize(360, 640);
      browser.driver.navigate().refresh();
      waitForFrame(browser, 2);
      assertThat(browser.find(".count.in b").getText()).isEqualTo("1");
      assertThat(browser.evaluate(BUTTONS_IN_VIEW)).isEqualTo(true);
      browser.find(".count.out").click();
      browser.press("4×");
      browser.press("Play");
      browser.waitFor(".side", "watched the whole stretch");
      browser.resize(1280, 800);
      browser.press("Compare with Headcount");

      browser.waitFor(".headline", "33.3%");
      assertThat(browser.find(".side").getText())
          .contains("6.1% to 79.2%", "Sample: 3 crossings", line, "14:30:00 to 14:30:11", "2020")
          .doesNotContain("was changed");
      browser.find(".finding.extra").click();
      waitForFrame(browser, 11);
      assertThat(browser.download("Tally CSV", ".csv"))
          .content()
          .isEqualTo(
              """
              time,frame,line,direction\r
              2020-03-01T09:00:01.000Z,1,"'=<b>""door""\",in\r
              2020-03-01T09:00:02.000Z,2,"'=<b>""door""\",out\r
              """);

      browser.press("Edit tally");
      browser.press("Undo");
      browser.press("Compare with Headcount");
      browser.waitFor(".headline", "50.0%");
      browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
      assertThat(browser.find("body").getText())
          .contains("was changed after", "Audited on", "Extra: not in the tally")
          .doesNotContain("CSV", "Reports");
      assertThat(browser.errors()).isEmpty();

      browser.driver.get(silhouettes.address() + "#/audit");
      waitForFrame(browser, 0);
      browser.waitFor(".side", "only silhouettes");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void framesThatTheJobSkippedArePlayedUntilKafkaDeletesThem() throws Exception {
    studio.count(film(0));
    studio.film("yard", 7);
    film(1);
    studio.count(film(2));
    studio.count(film(3));

    try (Dashboard dashboard = studio.dashboard(site("door", 0.5));
        Admin admin = studio.kafka.newAdmin()) {
      waitForFootage(dashboard, "door", "09:00:03");
      JsonNode frames = json(get(dashboard, "frames", BEFORE_START));
      assertThat(frames.findValuesAsText("frame")).containsExactly("0", "1", "2");
      assertThat(frames.get(1).get("image").binaryValue()).isEqualTo(Studio.picture(1));
      assertThat(frames.toString()).doesNotContain("instances", "track");
      assertThat(get(dashboard, "frames", "&after=noon").body()).contains("must be a time");

      TopicPartition partition = new TopicPartition(studio.kafka.topics().frames(), 0);
      admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(1))).all().get();
      assertThat(get(dashboard, "frames", BEFORE_START).statusCode()).isEqualTo(410);
      assertThat(json(get(dashboard, "footage", "&line=door")).at("/spans/0/after").asText())
          .contains("09:00:02");
    }
  }

  @Test
  void pastFramesObeyThePrivacyMode() throws Exception {
    studio.count(film(0));
    film(1, PERSON);
    studio.count(film(2, PERSON));
    studio.count(film(3));

    try (Dashboard blur = studio.dashboard(site("door", 0.5), "--privacy=blur");
        Dashboard silhouettes = studio.dashboard(site("door", 0.5), "--privacy=silhouettes")) {
      waitForFootage(blur, "door", "09:00:03");
      waitForFootage(silhouettes, "door", "09:00:03");

      assertThat(json(get(blur, "frames", BEFORE_START)).findValuesAsText("frame"))
          .as("none that nothing says where to blur")
          .containsExactly("0", "2");
      JsonNode justMissed = json(get(blur, "frames", "&after=" + START.plusSeconds(2))).get(0);
      BufferedImage image = ImageDecoder.decode(justMissed.get("image").binaryValue()).pixels();
      assertThat(Studio.contrast(image, 120, 65)).isLessThan(30);
      assertThat(Studio.contrast(image, 20, 120)).isGreaterThan(200);
      assertThat(get(silhouettes, "frames", BEFORE_START + "&privacy=off").body())
          .contains("segmentation")
          .doesNotContain("image", "track", "#123456");
    }
  }

  @Test
  void aRenamedLineKeepsItsFootageAndAMovedOneDoesNot() throws Exception {
    SiteTopic.apply(studio.kafka, site("door", 0.5));
    studio.count(film(0));
    studio.count(film(1));
    cross("a", "door", IN, 1);
    String mark = "{\"time\":\"2020-03-01T09:00:01Z\",\"frame\":1,\"direction\":\"in\"}";

    try (Dashboard dashboard = studio.dashboard(Site.EMPTY)) {
      SiteTopic.apply(studio.kafka, site("gate", 0.5));
      JsonNode footage = waitForFootage(dashboard, "gate", "09:00:01");
      String tally =
          "{\"camera\":\"hall\",\"line\":\"gate\",\"lineAsOf\":%s,\"spans\":%s,\"tally\":[%%s]}"
              .formatted(footage.get("lineAsOf"), footage.get("spans"));
      assertThat(json(compare(dashboard, tally.formatted(mark))).at("/in/agreed").asInt()).isOne();
      assertThat(compare(dashboard, tally.formatted(mark.replace("in", "up"))).body())
          .contains("not a tally");
      String tooMany = String.join(",", Collections.nCopies(5001, mark));
      assertThat(compare(dashboard, tally.formatted(tooMany)).body()).contains("at most 5000");

      SiteTopic.apply(studio.kafka, site("gate", 0.7));
      assertThat(waitForFootage(dashboard, "gate", "drawn").get("spans")).isEmpty();

      try (Admin admin = studio.kafka.newAdmin()) {
        admin.deleteTopics(List.of(studio.kafka.topics().crossings())).all().get();
      }
      eventually()
          .until(() -> compare(dashboard, tally.formatted(mark)).body().contains("has no topic"));
    }
  }

  private MaskEvent film(int second, Box... people) throws Exception {
    Instant time = START.plusSeconds(second);
    MaskEvent.Origin origin =
        studio
            .film("hall", second, Map.of(FrameRecords.TIME_HEADER, "" + time.toEpochMilli()))
            .origin();
    return Studio.masks("hall", second, time, people).withOrigin(0, origin.offset());
  }

  private void cross(String id, String line, CrossingEvent.Direction way, int second) {
    studio.write(
        studio.kafka.topics().crossings(),
        new CrossingEvent(id, "hall", line, way, START.plusSeconds(second), second, null));
  }

  private Site site(String line, double y) throws Exception {
    return SiteFile.read(Files.writeString(folder.resolve("site.yaml"), SITE.formatted(line, y)));
  }

  private static void type(Browser browser, CharSequence keys) {
    new Actions(browser.driver).sendKeys(keys).perform();
  }

  private static void waitForFrame(Browser browser, int frame) {
    eventually().until(() -> browser.find(".picture[data-frame='" + frame + "']").isDisplayed());
  }

  private static JsonNode waitForFootage(Dashboard dashboard, String line, String text)
      throws Exception {
    return json(
        eventually()
            .until(
                () -> get(dashboard, "footage", "&line=" + line), it -> it.body().contains(text)));
  }

  private static HttpResponse<String> get(Dashboard from, String route, String query)
      throws Exception {
    String path = "api/audit/" + route + "?camera=hall" + query;
    return HTTP.send(
        HttpRequest.newBuilder(from.address().resolve(path)).build(), BodyHandlers.ofString());
  }

  private static HttpResponse<String> compare(Dashboard at, String tally) throws Exception {
    return HTTP.send(
        HttpRequest.newBuilder(at.address().resolve("api/audit/compare"))
            .header("Content-Type", "application/json")
            .POST(BodyPublishers.ofString(tally))
            .build(),
        BodyHandlers.ofString());
  }

  private static JsonNode json(HttpResponse<String> response) throws Exception {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return new ObjectMapper().readTree(response.body());
  }
}
