package io.headcount.app.bench;

import io.headcount.app.Figures;
import io.headcount.app.bench.Rounds.Task;
import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.flink.analytics.People;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.Segmenter;
import io.headcount.ris.internal.StageTimes.Stage;
import io.headcount.ris.internal.file.ModelFile;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One frame at a time on one thread: each stage, the plain reference and a crowd. */
final class ModelBench {
  private final Clip clip;
  private final String device;
  private final double people;
  private final double eventKilobytes;
  private final Map<Stage, Double> stageMillis = new EnumMap<>(Stage.class);
  private final Task jpeg;
  private final Task tuned;
  private final Task reference;
  private final Task rle;
  private final Task json;
  private final Optional<CrowdBench> crowds;

  /** Takes the measurements. */
  ModelBench(ModelFile file, ModelOptions options, Clip clip, int count) {
    this.clip = clip;
    try (Segmenter model = Segmenter.tuned(file, options.withThreads(1));
        Segmenter plain = Segmenter.reference(file, options.withThreads(1))) {
      device = model.device();
      List<Picture> pictures = clip.pictures(model.inputSize()).stream().limit(count).toList();
      int size = pictures.size();
      List<Segmentation> found = pictures.stream().map(one -> segment(model, one)).toList();
      List<MaskEvent> events =
          IntStream.range(0, size).mapToObj(i -> event(found.get(i), pictures.get(i))).toList();
      people = found.stream().mapToInt(frame -> frame.instances().size()).average().orElse(0);
      eventKilobytes = events.stream().mapToInt(ModelBench::write).average().orElse(0) / 1000;

      Rounds rounds = new Rounds();
      jpeg = rounds.add(round -> clip.picture(round, model.inputSize()));
      tuned = rounds.add(round -> segment(model, pictures.get(round % size)));
      reference = rounds.add(round -> segment(plain, pictures.get(round % size)));
      rle = rounds.add(round -> event(found.get(round % size), pictures.get(round % size)));
      json = rounds.add(round -> write(events.get(round % size)));
      rounds.warmUp(count);
      for (Stage stage : Stage.values()) {
        stageMillis.put(stage, model.times().nanos(stage) / 1e6);
      }
      rounds.measure(count);
      stageMillis.replaceAll(
          (stage, before) -> (model.times().nanos(stage) / 1e6 - before) / count);
      crowds = Crowds.ofClearest(pictures, found).map(made -> new CrowdBench(model, made, count));
    }
  }

  double modelVsReference() {
    return reference.millis() / tuned.millis();
  }

  /** Not a number if the video shows nobody to make a crowd of. */
  double fortyPeopleVsFour() {
    return crowds.map(CrowdBench::fortyPeopleVsFour).orElse(Double.NaN);
  }

  void report(Figures figures) {
    figures
        .group("frame", "A frame")
        .text("size", "Size", clip.frame(0).width() + "x" + clip.frame(0).height())
        .number("people", "People", people)
        .number("imageKb", "Image on Kafka, kB", clip.kilobytesPerFrame())
        .number("eventsKb", "Mask and count events, kB", eventKilobytes);
    Figures stages = figures.group("stageMs", "Stages on one thread, ms a frame");
    stages
        .number("videoDecode", "video decode (ingest)", clip.videoMillis())
        .number("jpegEncode", "JPEG encode (ingest)", clip.jpegMillis())
        .number("jpegDecode", "JPEG decode", jpeg.millis());
    stageMillis.forEach(
        (stage, millis) -> {
          String name = stage.name().toLowerCase(Locale.ROOT);
          stages.number(name, name, millis);
        });
    stages.number("rle", "RLE and colours", rle.millis()).number("json", "JSON", json.millis());
    figures
        .group("oneThread", "The model on one thread")
        .text("device", "Device", device)
        .number("fps", "Frames a second", 1000 / tuned.millis())
        .number("tunedMs", "Tuned, ms", tuned.millis())
        .number("referenceMs", "Plain reference, ms", reference.millis());
    crowds.ifPresent(measured -> measured.report(figures));
  }

  private static Segmentation segment(Segmenter model, Picture picture) {
    return model.segment(List.of(picture)).get(0);
  }

  private static MaskEvent event(Segmentation found, Picture picture) {
    return new MaskEvent(
        "bench",
        0,
        Instant.EPOCH,
        found.width(),
        found.height(),
        People.of(found, picture),
        found.truncated(),
        "bench",
        false,
        null);
  }

  private static int write(MaskEvent event) {
    return EventJson.toBytes(event).length + EventJson.toBytes(CountEvent.of(event)).length;
  }
}
