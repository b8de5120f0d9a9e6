package io.headcount.app.bench;

import io.headcount.app.bench.Rounds.Task;
import io.headcount.app.cli.Figures;
import io.headcount.common.Placement;
import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.flink.model.PersonEncoder;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.Precision;
import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.inference.StageTimes.Stage;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.onnx.StockSession;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One frame at a time on one thread: each stage, the plain reference and a crowd. */
final class ModelBench {
  private static final int WARM_UPS = 4;

  private final Clip clip;
  private final String device;
  private final Precision precision;
  private final String peerInput;
  private final Optional<Task> peerNetwork;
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
  ModelBench(
      ModelFile file, ModelOptions options, Clip clip, @Nullable StockSession peer, int count) {
    this.clip = clip;
    try (Segmenter model = Segmenter.tuned(file, options.withThreads(1));
        Segmenter plain = Segmenter.reference(file, options.withThreads(1))) {
      device = model.device();
      precision = model.precision();
      peerInput = peer == null ? "" : peer.inputShape();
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
      peerNetwork = Optional.ofNullable(peer).map(session -> rounds.add(round -> session.run()));
      reference = rounds.add(round -> segment(plain, pictures.get(round % size)));
      rle = rounds.add(round -> event(found.get(round % size), pictures.get(round % size)));
      json = rounds.add(round -> write(events.get(round % size)));
      // The JIT compiler needs more frames than the slow yardsticks do.
      IntStream.range(0, WARM_UPS * count)
          .forEach(round -> segment(model, pictures.get(round % size)));
      rounds.warmUp(Math.min(count, WARM_UPS));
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

  /** Picture to masks, against the peer's network alone. */
  Optional<Double> modelVsPeer() {
    return peerNetwork.map(peer -> peer.millis() / tuned.millis());
  }

  double fiveHundredPeopleVsFive() {
    return crowds.map(CrowdBench::fiveHundredPeopleVsFive).orElse(Double.NaN);
  }

  /** Not a number if the video shows nobody to make a crowd of. */
  double fortyPeopleVsFour() {
    return crowds.map(CrowdBench::fortyPeopleVsFour).orElse(Double.NaN);
  }

  void report(Figures figures) {
    figures
        .group("frame", "A frame")
        .text("size", "Size", clip.frame(0).placement().whole().toString())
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
        .text("precision", "Precision", precision.name().toLowerCase(Locale.ROOT))
        .number("fps", "Frames a second", 1000 / tuned.millis())
        .number("tunedMs", "Tuned, ms", tuned.millis())
        .number("referenceMs", "Plain reference, ms", reference.millis());
    peerNetwork.ifPresent(
        peer ->
            figures
                .group("peer", "The peer on one thread")
                .text("input", "Input", peerInput)
                .number("ms", "Its network alone, ms", peer.millis()));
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
        PersonEncoder.of(found, picture, Placement.of(found.width(), found.height())),
        found.truncated(),
        "bench",
        false,
        null);
  }

  private static int write(MaskEvent event) {
    return EventJson.toBytes(event).length + EventJson.toBytes(CountEvent.of(event)).length;
  }
}
