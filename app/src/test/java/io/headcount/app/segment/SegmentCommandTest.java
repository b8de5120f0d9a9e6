package io.headcount.app.segment;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.Outcome;
import io.headcount.connectors.recording.Mp4Writer;
import io.headcount.connectors.video.FrameReader;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SegmentCommandTest {
  private static final int FRAMES = 4;

  @TempDir private static Path sources;
  private static Path video;
  private static Path photo;

  @TempDir private Path folder;

  @BeforeAll
  static void cutTheBundledClip() throws IOException {
    Path clip = sources.resolve("clip.mp4");
    try (InputStream in = Outcome.class.getResourceAsStream("/sample.mp4")) {
      Files.copy(in, clip);
    }
    video = sources.resolve("short walk.mp4");
    photo = sources.resolve("street.png");
    try (FrameReader frames = FrameReader.open(clip, note -> {});
        Mp4Writer writer = new Mp4Writer(video, frames.frameRate())) {
      for (int i = 0; i < FRAMES && frames.next(); i++) {
        writer.write(frames.wholePicture(), frames.position());
      }
      writer.finish();
      ImageIO.write(frames.wholePicture().pixels(), "png", photo.toFile());
    }
  }

  @Test
  void photoGetsAnEventAnOverlayAndTheFigureOfItsSteps() {
    Outcome outcome = Outcome.of("segment", photo, "--overlay", folder, "--explain", folder);

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(events(outcome)).extracting(MaskEvent::source).containsExactly(photo.toString());
    assertThat(events(outcome).get(0).instances()).hasSizeGreaterThanOrEqualTo(2);
    Picture overlay = ImageDecoder.read(folder.resolve("street-overlay.png"));
    assertThat(overlay.bgr()).hasSameSizeAs(ImageDecoder.read(photo).bgr());
    assertThat(overlay.bgr()).isNotEqualTo(ImageDecoder.read(photo).bgr());
    assertThat(ImageDecoder.size(folder.resolve("street-explain.png")).height())
        .isGreaterThan(1000);
  }

  @Test
  void videoGetsTrackIdsAndAnMp4OfEveryFrame() {
    Outcome outcome = Outcome.of("segment", video, "--overlay", folder);

    assertThat(events(outcome)).extracting(MaskEvent::frame).containsExactly(0L, 1L, 2L, 3L);
    assertThat(events(outcome).get(3).instances()).extracting(Person::track).contains(1L, 2L);
    assertThat(folder.toFile().list()).containsExactly("short walk-overlay.mp4");
    int written = 0;
    try (FrameReader frames = FrameReader.open(folder.resolve("short walk-overlay.mp4"), n -> {})) {
      while (frames.next()) {
        written++;
      }
    }
    assertThat(written).isEqualTo(FRAMES);
  }

  @Test
  void aVideoIsThinnedToTheCamerasFpsAndItsPeopleGetVelocities() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            "cameras: [{id: c, fps: 5, sourceFps: 10, source: a.mp4}]");

    List<MaskEvent> events = events(Outcome.of("segment", video, "--config", site));

    assertThat(events).extracting(MaskEvent::frame).containsExactly(0L, 1L);
    assertThat(events).extracting(MaskEvent::sourceFrame).containsExactly(null, 2L);
    assertThat(events.get(1).time().toEpochMilli()).isEqualTo(200);
    assertThat(events.get(1).instances()).anyMatch(person -> person.velocity() != null);
  }

  @Test
  void overlaysReplaceNeitherTheSourcesNorEachOther() throws IOException {
    Files.copy(photo, folder.resolve("a.png"));
    Files.copy(photo, folder.resolve("a.JPG"));
    Files.writeString(folder.resolve("notes.txt"), "Not a picture.");

    Outcome outcome = Outcome.of("segment", folder, "--overlay", folder);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).contains("notes.txt");
    assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(photo);
    assertThat(folder.toFile().list()).contains("a-overlay.png", "a-2-overlay.png");
  }

  @Test
  void badFileIsNamedAndCostsTheOthersNothing() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.jpg"));

    Outcome outcome = Outcome.of("segment", empty, photo);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("empty.jpg");
    assertThat(events(outcome)).hasSize(1);
  }

  @Test
  void badArgumentsGetOneSentenceBeforeAnyWork() {
    for (Outcome outcome :
        List.of(
            Outcome.of("segment", photo, folder.resolve("missing.jpg")),
            Outcome.of("segment", photo, "--overlay", photo),
            Outcome.of("segment", photo, "--model", photo))) {
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.out()).isEmpty();
      assertThat(outcome.err()).hasLineCount(1);
    }
  }

  private static List<MaskEvent> events(Outcome outcome) {
    return outcome.out().lines().map(line -> EventJson.read(line, MaskEvent.class)).toList();
  }
}
