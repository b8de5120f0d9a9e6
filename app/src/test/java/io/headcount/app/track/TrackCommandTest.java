package io.headcount.app.track;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.Outcome;
import io.headcount.events.Bbox;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.events.Rle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One person walks leftward through a door in 50 frames, and is missed in frame 30. */
class TrackCommandTest {
  @TempDir private Path folder;
  private Path masks;
  private Path site;

  @BeforeEach
  void writeFiles() throws IOException {
    // UTF-16 is what PowerShell's > writes.
    List<String> lines = IntStream.range(0, 50).mapToObj(TrackCommandTest::event).toList();
    masks = Files.write(folder.resolve("masks.jsonl"), lines, UTF_16);
    site =
        Files.writeString(
            folder.resolve("site.yaml"),
            "cameras: [{id: hall, lines: [{id: door, from: [0.5, 0], to: [0.5, 1]}]}]");
  }

  @Test
  void printsCountsOrSummaries() {
    assertThat(Outcome.of("track", masks, "--config", site).out())
        .hasLineCount(50)
        .endsWith("\"lines\":%1$s,\"today\":%1$s}%n".formatted("{\"door\":{\"in\":1,\"out\":0}}"));
    assertThat(Outcome.of("track", masks, "--print", "summaries").out())
        .hasLineCount(1)
        .contains("\"frames\":50");
  }

  @Test
  void scoresMatchThoseWorkedOutOnPaper() throws IOException {
    // The labels change the id at frame 40, so frames 2 to 39, but for 30, agree: 37 of them.
    List<String> rows =
        IntStream.range(0, 50)
            .mapToObj(i -> (i + 1) + "," + (i < 40 ? 7 : 8) + "," + (left(i) + 1) + ",201,36,100,1")
            .toList();
    Path truth = Files.write(folder.resolve("gt.txt"), rows);

    String json = Outcome.of("track", masks, "--config", site, "--truth", truth).out();

    // IDF1 is 2 * 37 / (50 + 47).
    assertThat(json.strip())
        .isEqualTo(
            """
            {"schema":1,"frames":50,"idf1":76.289,"count":{"error":0.02,"changes":2},\
            "occupancy":{"error":0.0,"changes":0},\
            "lines":{"door":{"in":1,"labelledIn":1,"out":0,"labelledOut":0}},"crossingError":0.0}""");
  }

  @Test
  void printsEachCrossingWithTheFrameAtWhichItHappened() {
    assertThat(Outcome.of("track", masks, "--config", site, "--print", "crossings").out())
        .hasLineCount(1)
        .contains("\"line\":\"door\"", "\"direction\":\"in\"", "\"track\":1")
        .containsPattern("\"frame\":2[45]");
    assertThat(Outcome.of("track", masks, "--config", site, "--print", "alerts").out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,frame,line,direction\r\n1970-01-01T00:00:02.600Z,26,\"door\",in\r\n1970-01-01T00:00:04Z,40,\"door\",out",
        "time,frame,line,direction\n2026-01-05T09:30:02.600Z,26,door,in\n05/01/2026 09:30,40,door,out",
        "The tally of Monday\n\nDirection;Time (s)\nIN;2,6\nOut;4",
        "seconds,direction\n0:02.6,in\n0:00:04,out",
        "frame\tdirection\n40\tout\n26.0\tin"
      })
  void aTallyIsHeldAgainstTheCrossings(String tally) throws IOException {
    Path truth = Files.writeString(folder.resolve("tally.csv"), tally);

    assertThat(Outcome.of("track", masks, "--config", site, "--truth", truth).out().strip())
        .isEqualTo(
            """
            {"schema":1,"frames":50,"lines":{"door":{"in":1,"labelledIn":1,"out":0,"labelledOut":1,\
            "agreed":1,"missed":1,"extra":0}},"crossingError":50.0}""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frame,direction/26,up | line 2: the direction must be in or out",
        "frame,line,direction/26,gate,in | line 2: the column line must name one of [door]",
        "time,direction/09:30:02,in | line 2: this is not within the events",
        "time,direction/noon,in | line 2: \"noon\" is no time",
        "2.6,in | no row names its columns"
      })
  void aFaultyTallyIsToldItsFault(String tally, String message) throws IOException {
    Path truth = Files.writeString(folder.resolve("tally.csv"), tally.replace('/', '\n'));

    Outcome outcome = Outcome.of("track", masks, "--config", site, "--truth", truth);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void aLineThatCannotWorkIsNamed() throws IOException {
    Files.writeString(site, "cameras: [{id: hall, lines: [{id: top, from: [0, 0], to: [1, 0]}]}]");

    assertThat(Outcome.of("track", masks, "--config", site).err()).contains("Line top cannot work");
  }

  @Test
  void mistakesNameTheirPlace() throws IOException {
    Path mixed = Files.write(folder.resolve("mixed.jsonl"), List.of(event(0), "", "{}"));

    assertThat(Outcome.of("track", mixed).err()).contains("line 3: this is not a mask event");
    assertThat(Outcome.of("track", masks, "--config", site, "--camera", "yard").err())
        .contains("has no camera yard");
    assertThat(Outcome.of("track", folder.resolve("missing")).status()).isEqualTo(2);
  }

  private static int left(int frame) {
    return 650 - 7 * frame;
  }

  private static String event(int frame) {
    Person walker = Person.of(0.9, new Bbox(left(frame), 200, 36, 100), new Rle(500, 1000, "0"));
    List<Person> people = frame == 30 ? List.of() : List.of(walker);
    Instant time = Instant.ofEpochMilli(100L * frame);
    return EventJson.toString(
        new MaskEvent("walk", frame, time, 1000, 500, people, false, "m", false, null));
  }
}
