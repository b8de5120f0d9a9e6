package io.headcount.connectors.video;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.common.Placement;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageSize;
import io.headcount.site.Capture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as recorders write them. */
class RecordingsTest {
  private static final String NOISY =
      "-vf noise=alls=60:allf=t,loop=3:20,setpts=N/10/TB,fps=10 -q:v 3 ";

  @TempDir Path dir;
  private final List<String> notes = new ArrayList<>();

  private List<Instant> times(Path path, Capture capture) {
    RecordingClock clock = new RecordingClock(capture, Instant.EPOCH);
    List<Instant> times = new ArrayList<>();
    try (FrameReader reader = FrameReader.open(path, capture, notes::add)) {
      while (reader.next()) {
        times.add(clock.timeOf(reader, reader.position()));
      }
    }
    return times;
  }

  private static Framed first(Path path, Capture capture) {
    try (FrameReader reader = FrameReader.open(path, capture, note -> {})) {
      reader.next();
      Framed framed = reader.framed(4096);
      assertThat(reader.encode(4096).placement()).isEqualTo(framed.placement());
      return framed;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp4, -c:v mpeg4 -movflags faststart",
    "b.mp4, -c:v mpeg4 -g 5 -movflags frag_keyframe+empty_moov",
    "a.mkv, -c:v mpeg4",
    "b.mkv, -c:v mpeg4 -live 1",
    "a.avi, -c:v mjpeg",
    "a.ts, -c:v mpeg2video -r 25",
    "a.mpg, -c:v mpeg2video -r 25",
    "a.flv, -c:v flv",
    "a.asf, -c:v wmv2",
    "a.mjpeg, -c:v mjpeg",
    "a.m2v, -c:v mpeg2video -r 25"
  })
  void aRecordingThatBreaksOffSaysSoAndAWholeOneDoesNot(String name, String codec)
      throws Exception {
    Path file = new Clips(dir).convert("plain.mp4", name, NOISY + codec);
    int frames = times(file, Capture.PLAIN).size();
    assertThat(notes).noneMatch(note -> note.contains("breaks off"));

    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length * 3 / 5 + 1));

    assertThat(times(file, Capture.PLAIN).size()).isBetween(1, frames - 1);
    assertThat(notes).anyMatch(note -> note.contains("breaks off"));
  }

  @Test
  void squeezedPixelsAreWidenedByTheirTagOrByTheSetting() throws Exception {
    Path tagged = new Clips(dir).convert("plain.mp4", "tagged.mp4", "-vf scale=64:96 -q:v 2");
    Path bare = new Clips(dir).convert("plain.mp4", "bare.mp4", "-vf scale=64:96,setsar=1 -q:v 2");

    FrameReaderTest.assertQuarters(first(tagged, Capture.PLAIN).picture(), 128, 96);
    FrameReaderTest.assertQuarters(
        first(bare, new Capture(0, 4 / 3.0, null, null, null, null)).picture(), 128, 96);
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp4, transpose=clock, 270",
    "a.png, transpose=cclock, 90",
    "b.mp4, 'hflip,vflip', 180"
  })
  void aPictureIsRotatedAndThenCropped(String name, String storedAs, int degrees) throws Exception {
    Path file = new Clips(dir).convert("plain.mp4", name, "-frames:v 1 -q:v 2 -vf " + storedAs);
    Capture upperRight =
        new Capture(degrees, null, new Capture.Crop(0.5, 0, 1, 0.5), null, null, null);

    FrameReaderTest.assertQuarters(first(file, upperRight.uncropped()).picture(), 128, 96);
    Framed part = first(file, upperRight);
    assertThat(part.placement())
        .isEqualTo(new Placement(new ImageSize(128, 96), new Box(64, 0, 64, 48)));
    assertThat(part.picture().pixels().getRGB(8, 40) & 0xe0e0e0).as("green").isEqualTo(0x00e000);
  }

  @Test
  void aRateThatIsAGuessIsNotedAndCanBeGiven() throws Exception {
    Path file = new Clips(dir).copy("motion.mjpeg", "export.mjpeg");

    assertThat(times(file, new Capture(0, null, null, 5.0, null, null)).get(1).toEpochMilli())
        .isEqualTo(200);
    assertThat(notes).isEmpty();
    times(file, Capture.PLAIN);
    assertThat(notes).singleElement().asString().contains("a guess", "sourceFps");
  }

  @ParameterizedTest
  @CsvSource({
    "door_2026-10-25T02-10-00+0100.mp4, 2026-10-25T01:10:00Z",
    "door_2026-10-25T02-10-00+0200.mp4, 2026-10-25T00:10:00Z",
    "2026-07-01T12:00:00.250-05:00, 2026-07-01T17:00:00Z",
    "20260701T120000-0330.mp4, 2026-07-01T15:30:00Z",
    "20260701 120000 +05-45.mp4, 2026-07-01T06:15:00Z",
    "20260701_120000+09.mp4, 2026-07-01T03:00:00Z",
    "20260701_120000 UTC-4.mp4, 2026-07-01T16:00:00Z",
    "20260701_120000_UTC.mp4, 2026-07-01T12:00:00Z",
    "20260701T120000Z.mp4, 2026-07-01T12:00:00Z",
    "20260701_120000_Zone1.mp4, 2026-07-01T10:00:00Z",
    "20260701T120000-01.mp4, 2026-07-01T10:00:00Z",
    "20260701_120000-1230.mp4, 2026-07-01T10:00:00Z",
    "20260701T120000-123000.mp4, 2026-07-01T10:00:00Z",
    "20260701120000-20260701123000.mp4, 2026-07-01T10:00:00Z"
  })
  void anOffsetInANameCountsAndAPartsNumberOrAnEndDoesNot(String name, Instant time) {
    assertThat(RecordingClock.timeIn(name, ZoneId.of("Europe/Berlin"))).contains(time);
  }

  @Test
  void datedVideosPlayByTheirTimesWhenTheClocksGoBack() throws Exception {
    new Clips(dir).copy("plain.mp4", "2026-10-25T02-10-00+0100.mp4");
    new Clips(dir).copy("plain.mp4", "2026-10-25T02-30-00+0200.mp4");
    Capture.Start ownTimes = new Capture.Start(null, ZoneId.of("Europe/Berlin"));

    assertThat(times(dir, new Capture(0, null, null, null, ownTimes, null)))
        .isSorted()
        .startsWith(Instant.parse("2026-10-25T00:30:00Z"))
        .endsWith(Instant.parse("2026-10-25T01:10:01.900Z"));
  }

  @Test
  void aFolderOfVideosPlaysInOrderEachAtTheTimeInItsNameOrTag() throws Exception {
    Clips clips = new Clips(dir);
    clips.convert("plain.mp4", "ch10.mp4", "-c copy -metadata creation_time=2024-05-06T12:00:00Z");
    clips.copy("plain.mp4", "ch2_20240506093000.mp4");
    Files.writeString(dir.resolve("ch3.txt"), "notes");
    Capture.Start ownTimes = new Capture.Start(null, ZoneId.of("Europe/Berlin"));

    assertThat(times(dir, Capture.PLAIN)).hasSize(40).endsWith(Instant.ofEpochMilli(3900));
    assertThat(notes).singleElement().asString().contains("ch3.txt");
    List<Instant> times = times(dir, new Capture(0, null, null, null, ownTimes, null));
    assertThat(List.of(times.get(0), times.get(21)))
        .map(Instant::toString)
        .containsExactly("2024-05-06T07:30:00Z", "2024-05-06T12:00:00.100Z");
  }
}
