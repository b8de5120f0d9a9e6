package io.headcount.analytics;

import io.headcount.events.Bbox;
import io.headcount.events.CountEvent;
import io.headcount.events.Event;
import io.headcount.events.Impairment;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.events.Rle;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;

/** Plays made-up scenes to one camera's analytics. The frame is 1000 by 500, a person 100 tall. */
final class Stage {
  static final Instant START = Instant.parse("2026-01-05T09:30:00Z");
  static final String DOOR = "lines: [{id: door, from: [0.5, 0.2], to: [0.5, 0.8]}]";
  static final String LEFT_HALF = "polygon: [[0, 0], [0.5, 0], [0.5, 1], [0, 1]]";

  final List<MaskEvent> masks = new ArrayList<>();
  final List<CountEvent> counts = new ArrayList<>();
  final EventAnalytics analytics;
  private final List<Event> others = new ArrayList<>();
  private final int fps;
  private int frame;

  Stage(int fps, String settings) {
    this.fps = fps;
    Site site = site(settings);
    analytics = new EventAnalytics(site.camera("hall"), site, others::add);
  }

  static Site site(String settings) {
    try {
      Path file = Files.createTempFile("site", ".yaml");
      try {
        String yaml = "{summaryWindow: 10s, cameras: [{id: hall, " + settings + "}]}";
        return SiteFile.read(Files.writeString(file, yaml));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Person at(double footX, double footY) {
    Bbox box = new Bbox((int) Math.round(footX) - 18, (int) Math.round(footY) - 100, 36, 100);
    return Person.of(0.9, box, new Rle(500, 1000, box.toString()));
  }

  /** The same person, of whom only the head is found. */
  static Person headAt(double footX, double footY) {
    Bbox body = at(footX, footY).bbox();
    Bbox head = new Bbox(body.x() + 11, body.y(), 14, 14);
    return Person.of(0.8, head, new Rle(500, 1000, head.toString())).asHeadOf(body);
  }

  static MaskEvent frame(String camera, long number, Instant time, List<Person> people) {
    return new MaskEvent(camera, number, time, 1000, 500, people, false, "m", false, null);
  }

  /** Plays a scene, which is given the seconds since it began. */
  Stage play(double seconds, DoubleFunction<List<Person>> scene) {
    for (int i = 0; i < Math.round(seconds * fps); i++, frame++) {
      Instant time = START.plusMillis(frame * 1000L / fps);
      send(frame("hall", frame, time, scene.apply((double) i / fps)));
    }
    return this;
  }

  /** Plays frames in which nobody is found, and which cannot be trusted. */
  Stage spoil(double seconds, Impairment suspected, Impairment impaired) {
    for (int i = 0; i < Math.round(seconds * fps); i++, frame++) {
      Instant time = START.plusMillis(frame * 1000L / fps);
      send(frame("hall", frame, time, List.of()).withView(List.of(), null, suspected, impaired));
    }
    return this;
  }

  Stage skip(int seconds) {
    frame += seconds * fps;
    return this;
  }

  CountEvent send(MaskEvent event) {
    EventAnalytics.Result result = analytics.analyse(event);
    masks.add(result.masks());
    counts.add(result.counts());
    return result.counts();
  }

  CountEvent last() {
    return counts.get(counts.size() - 1);
  }

  List<Long> trackIds() {
    return masks.stream()
        .flatMap(event -> event.instances().stream())
        .map(Person::track)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  <T> List<T> events(Class<T> type) {
    return others.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
