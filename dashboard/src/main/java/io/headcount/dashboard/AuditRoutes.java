package io.headcount.dashboard;

import static java.net.HttpURLConnection.HTTP_GONE;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;
import static java.util.Objects.requireNonNull;

import io.headcount.common.Renames;
import io.headcount.connectors.kafka.KafkaErrors;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.dashboard.Footage.Segment;
import io.headcount.dashboard.Footage.Span;
import io.headcount.events.CrossingEvent;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Line;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** What the Audit page asks for: the footage of a line, its frames, and the verdict on a tally. */
final class AuditRoutes {
  private static final int MOST_MARKS = 5000;
  private static final int MOST_CROSSINGS = 20_000;

  /** A stretch's first crossings are written about when its first masks are. */
  private static final Duration WRITTEN_EARLIER = Duration.ofMinutes(5);

  /**
   * The footage that can be audited.
   *
   * @param drawn when the line was put in its place, if that rules out older footage
   * @param lineAsOf when the camera's lines were last renamed, which a tally gives back
   */
  record Held(List<Span> spans, @Nullable Instant drawn, Instant lineAsOf) {}

  /**
   * What an auditor has seen.
   *
   * @param lineAsOf when the line had that id
   * @param spans the time that was watched, in order
   */
  record Tally(
      String camera, String line, Instant lineAsOf, List<Span> spans, List<Audit.Mark> tally) {
    Tally {
      requireNonNull(camera);
      requireNonNull(line);
      requireNonNull(lineAsOf);
      spans = List.copyOf(spans);
      tally = List.copyOf(tally);
    }
  }

  private interface Reading {
    Reply from(TopicReader reader) throws IOException;
  }

  private final KafkaSettings kafka;
  private final Board board;
  private final Playback playback;

  /** Bounds the memory and the connections that auditors can take. */
  private final Semaphore atOnce = new Semaphore(3, true);

  AuditRoutes(KafkaSettings kafka, Board board, Playback playback) {
    this.kafka = kafka;
    this.board = board;
    this.playback = playback;
  }

  Reply footage(CameraView view, String lineId) throws IOException {
    Line line =
        view.camera().lines().stream().filter(it -> it.id().equals(lineId)).findAny().orElse(null);
    if (line == null) {
      return Reply.text(HTTP_NOT_FOUND, "The camera has no such line.");
    }
    Instant drawn = board.drawnAt(view.id(), line);
    return read(
        view.id(),
        reader -> {
          List<Segment> held = playback.held(reader, view.footage().segments());
          List<Segment> since = held.stream().filter(it -> !it.written().isBefore(drawn)).toList();
          return Reply.json(
              new Held(
                  Footage.spans(since).stream().filter(AuditRoutes::canShowACrossing).toList(),
                  since.size() < held.size() ? drawn : null,
                  Instant.ofEpochMilli(board.renames(view.id()).latest())));
        });
  }

  /** An overloaded job leaves single frames, far apart. */
  private static boolean canShowACrossing(Span span) {
    return !span.after().plusSeconds(1).isAfter(span.to());
  }

  Reply frames(CameraView view, String time) throws IOException {
    Instant after;
    try {
      after = Instant.parse(time);
    } catch (DateTimeParseException e) {
      throw new BadInputException("after must be a time such as 2026-01-31T09:30:00Z.", e);
    }
    Segment segment = view.footage().following(after);
    return read(
        view.id(),
        reader -> {
          List<Playback.Frame> frames =
              segment == null || playback.held(reader, List.of(segment)).isEmpty()
                  ? List.of()
                  : playback.frames(reader, view.camera(), segment, after);
          return frames.isEmpty()
              ? Reply.text(HTTP_GONE, "Kafka no longer holds these frames.")
              : Reply.json(frames);
        });
  }

  Reply compare(Tally tally) throws IOException {
    if (tally.spans().isEmpty()
        || Math.max(tally.spans().size(), tally.tally().size()) > MOST_MARKS) {
      throw new BadInputException(
          "A tally needs some watched time, and holds at most " + MOST_MARKS + " people.");
    }
    CameraView view = board.find(tally.camera());
    if (view == null) {
      return Reply.text(HTTP_NOT_FOUND, "There is no such camera.");
    }
    return read(
        tally.camera(),
        reader -> {
          if (!reader.has(kafka.topics().crossings())) {
            return Reply.text(
                HTTP_UNAVAILABLE,
                "Kafka has no topic " + kafka.topics().crossings() + ", which an audit needs.");
          }
          List<Audit.Mark> counted = counted(reader, view.footage(), tally);
          return Reply.json(Audit.of(tally.tally(), counted, tally.spans(), Instant.now()));
        });
  }

  /** The line's crossings in and just around the watched time, each once. */
  private List<Audit.Mark> counted(TopicReader reader, Footage footage, Tally tally) {
    Instant start = tally.spans().get(0).after();
    Instant end = tally.spans().get(tally.spans().size() - 1).to();
    Span around = new Span(start.minus(Audit.TOLERANCE), end.plus(Audit.TOLERANCE));
    Segment first = footage.following(start);
    Renames renames = board.renames(tally.camera());
    String line = renames.nameNow(tally.line(), tally.lineAsOf().toEpochMilli());
    Map<String, Audit.Mark> byId = new HashMap<>();
    reader.readSince(
        kafka.topics().crossings(),
        first == null ? Instant.EPOCH : first.written().minus(WRITTEN_EARLIER),
        record -> {
          CrossingEvent event = TopicReader.parse(record, CrossingEvent.class);
          if (event != null
              && around.holds(event.time())
              && renames.nameNow(event.line(), record.timestamp()).equals(line)) {
            byId.put(event.id(), new Audit.Mark(event.time(), event.frame(), event.direction()));
          }
          if (byId.size() > MOST_CROSSINGS) {
            throw new BadInputException(
                "That stretch has over " + MOST_CROSSINGS + " crossings; audit a shorter one.");
          }
        });
    return List.copyOf(byId.values());
  }

  private Reply read(String camera, Reading reading) throws IOException {
    atOnce.acquireUninterruptibly();
    try (TopicReader reader = new TopicReader(kafka, camera)) {
      return reading.from(reader);
    } catch (KafkaException e) {
      return Reply.text(HTTP_UNAVAILABLE, "" + KafkaErrors.explain(kafka, e).getMessage());
    } finally {
      atOnce.release();
    }
  }
}
