package io.headcount.dashboard;

import static java.util.Objects.requireNonNull;

import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.dashboard.Footage.Offsets;
import io.headcount.dashboard.Footage.Segment;
import io.headcount.dashboard.RecentSights.Sight;
import io.headcount.events.Bbox;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.events.Rle;
import io.headcount.events.Topics;
import io.headcount.site.Camera;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A camera's past frames, with nothing of what was counted in them, as far as privacy allows. */
final class Playback {
  private static final int MOST_FRAMES = 20;
  private static final int MOST_BYTES = 8 << 20;

  /**
   * One frame: its picture or, if only those may be shown, its silhouettes. It has neither if its
   * picture is unreadable.
   */
  @SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
  record Frame(
      long frame, Instant time, byte @Nullable [] image, @Nullable Silhouettes silhouettes) {}

  record Silhouettes(int width, int height, List<Silhouette> people) {}

  /** A person with no track, which would give the count away. */
  record Silhouette(Bbox bbox, Rle segmentation) {}

  private record Stored(long frame, Instant time, ConsumerRecord<byte[], byte[]> record) {}

  private final Topics topics;
  private final Pictures pictures;
  private final Privacy privacy;

  Playback(Topics topics, Pictures pictures, Privacy privacy) {
    this.topics = topics;
    this.pictures = pictures;
    this.privacy = privacy;
  }

  /** Those of the segments that Kafka has not deleted yet. */
  List<Segment> held(TopicReader kafka, List<Segment> segments) {
    boolean masksOnly = privacy == Privacy.SILHOUETTES;
    String topic = masksOnly ? topics.masks() : topics.frames();
    Map<Integer, Long> beginnings = new HashMap<>();
    return segments.stream()
        .filter(
            segment -> {
              Offsets needed = masksOnly ? segment.masks() : segment.frames();
              return needed.first()
                  >= beginnings.computeIfAbsent(
                      needed.partition(), partition -> kafka.beginning(topic, partition));
            })
        .toList();
  }

  /** The segment's next few frames after a time. */
  List<Frame> frames(TopicReader kafka, Camera camera, Segment segment, Instant after)
      throws IOException {
    Map<Long, Sight> analysed = sights(kafka, camera, segment, after);
    if (privacy == Privacy.SILHOUETTES) {
      return analysed.values().stream().limit(MOST_FRAMES).map(Playback::silhouettes).toList();
    }
    List<Stored> stored = new ArrayList<>();
    AtomicLong bytes = new AtomicLong();
    kafka.read(
        topics.frames(),
        segment.frames(),
        record -> {
          Sight sight = analysed.get(record.offset());
          Stored frame =
              sight == null
                  ? skipped(record)
                  : new Stored(sight.masks().frame(), timeOf(sight.masks()), record);
          if (frame != null && frame.time().isAfter(after) && !frame.time().isAfter(segment.to())) {
            stored.add(frame);
            bytes.addAndGet(record.value().length);
          }
          return stored.size() < MOST_FRAMES && bytes.get() < MOST_BYTES;
        });
    List<Frame> frames = new ArrayList<>();
    for (Stored one : stored) {
      byte[] image = pictures.image(one.record(), analysed.get(one.record().offset()));
      frames.add(new Frame(one.frame(), one.time(), image, null));
    }
    return frames;
  }

  /** What was seen in each analysed frame after a time, in the order of the frames' offsets. */
  private Map<Long, Sight> sights(
      TopicReader kafka, Camera camera, Segment segment, Instant after) {
    Offsets own = segment.masks();
    long first = privacy == Privacy.BLUR ? segment.masksBefore() : own.first();
    RecentSights recent = new RecentSights();
    Map<Long, Sight> sights = new TreeMap<>();
    kafka.read(
        topics.masks(),
        new Offsets(own.partition(), first, own.last()),
        record -> {
          MaskEvent masks = TopicReader.parse(record, MaskEvent.class);
          if (masks != null && masks.origin() != null) {
            recent.add(masks);
            if (timeOf(masks).isAfter(after) && !timeOf(masks).isAfter(segment.to())) {
              sights.put(masks.origin().offset(), requireNonNull(recent.latest(camera)));
            }
          }
          return true;
        });
    return sights;
  }

  /**
   * A frame that the job passed over shows people whom it may have missed. But nothing says where
   * to blur it.
   */
  private @Nullable Stored skipped(ConsumerRecord<byte[], byte[]> record) {
    if (privacy != Privacy.OFF) {
      return null;
    }
    return new Stored(
        number(record, Topics.FRAME_HEADER, record.offset()),
        Instant.ofEpochMilli(number(record, FrameRecords.TIME_HEADER, record.timestamp())),
        record);
  }

  private static long number(ConsumerRecord<?, ?> record, String header, long otherwise) {
    String text = ("" + FrameRecords.header(record, header)).strip();
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : otherwise;
  }

  private static Frame silhouettes(Sight sight) {
    MaskEvent masks = sight.masks();
    List<Silhouette> people = new ArrayList<>();
    for (Person person : masks.instances()) {
      people.add(new Silhouette(person.bbox(), person.segmentation()));
    }
    return new Frame(
        masks.frame(), timeOf(masks), null, new Silhouettes(masks.width(), masks.height(), people));
  }

  /** A browser's times have no more digits. */
  private static Instant timeOf(MaskEvent masks) {
    return masks.time().truncatedTo(ChronoUnit.MILLIS);
  }
}
