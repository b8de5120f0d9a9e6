package io.headcount.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One person in one frame.
 *
 * @param kind {@link Kind#HEAD} if only the head was found; null if the mask outlines the person
 * @param body for a head, where the whole person would be if they stood upright; it may reach past
 *     the frame
 * @param score the model's confidence, from 0 to 1
 * @param bbox the tight box of the mask
 * @param segmentation the mask, at the frame's own upright size
 * @param colours the mean colours of torso and legs as {@code #rrggbb}, which help to tell people
 *     apart; empty if not measured
 * @param track the id that follows this person from frame to frame, once the track is confirmed
 * @param dwell for each zone that the tracked person is in, the seconds spent there so far
 * @param foot where the analytics take the person to stand, even if their legs are hidden; it may
 *     lie past the frame
 * @param velocity how the person has moved since the camera's frame before, by optical flow; null
 *     if it could not be measured
 */
public record Person(
    double score,
    Bbox bbox,
    Rle segmentation,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> colours,
    @Nullable Long track,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> dwell,
    @Nullable Kind kind,
    @Nullable Bbox body,
    @Nullable Pixel foot,
    @Nullable Velocity velocity) {

  private static final int HEADS_PER_BODY = 7;

  /** What a mask shows when it is not the whole person. */
  public enum Kind {
    /** A dot on the head of someone in a crowd. */
    HEAD
  }

  /** Creates an outlined person. */
  public Person(
      double score,
      Bbox bbox,
      Rle segmentation,
      List<String> colours,
      @Nullable Long track,
      Map<String, Double> dwell) {
    this(score, bbox, segmentation, colours, track, dwell, null, null);
  }

  /** Creates a person whose standing point and velocity are not known. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public Person(
      double score,
      Bbox bbox,
      Rle segmentation,
      List<String> colours,
      @Nullable Long track,
      Map<String, Double> dwell,
      @Nullable Kind kind,
      @Nullable Bbox body) {
    this(score, bbox, segmentation, colours, track, dwell, kind, body, null, null);
  }

  /** Copies the collections. */
  public Person {
    Objects.requireNonNull(bbox, "bbox");
    Objects.requireNonNull(segmentation, "segmentation");
    colours = colours == null ? List.of() : List.copyOf(colours);
    dwell = Maps.orderedCopy(dwell);
  }

  /** Returns an untracked person, with the score rounded to four decimals. */
  public static Person of(double score, Bbox bbox, Rle segmentation) {
    return new Person(Math.round(score * 1e4) / 1e4, bbox, segmentation, List.of(), null, Map.of());
  }

  /** Returns this person with the colours of torso and legs. */
  public Person wearing(List<String> torsoAndLegs) {
    return new Person(
        score, bbox, segmentation, torsoAndLegs, track, dwell, kind, body, foot, velocity);
  }

  /** Returns this person as a member of a track. */
  public Person tracked(long trackId, Map<String, Double> secondsByZone) {
    return new Person(
        score, bbox, segmentation, colours, trackId, secondsByZone, kind, body, foot, velocity);
  }

  /** Returns this person with the place where they stand. */
  public Person standingAt(Pixel place) {
    return new Person(
        score, bbox, segmentation, colours, track, dwell, kind, body, place, velocity);
  }

  /** Returns this person with a measured velocity. */
  public Person moving(Velocity measured) {
    return new Person(score, bbox, segmentation, colours, track, dwell, kind, body, foot, measured);
  }

  /** Returns this instance as the head of someone who would fill the given box. */
  public Person asHeadOf(Bbox wholeBody) {
    return new Person(
        score, bbox, segmentation, colours, track, dwell, Kind.HEAD, wholeBody, foot, velocity);
  }

  /** Returns the box of the whole person as this frame alone shows them, head or outline. */
  public Bbox standing() {
    if (kind != Kind.HEAD) {
      return bbox;
    }
    return body != null
        ? body
        : new Bbox(
            bbox.x() - bbox.width(), bbox.y(), 3 * bbox.width(), HEADS_PER_BODY * bbox.height());
  }
}
