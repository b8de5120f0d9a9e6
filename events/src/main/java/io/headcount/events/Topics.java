package io.headcount.events;

import java.io.Serializable;
import java.util.List;

/**
 * The names of one installation's topics.
 *
 * @param prefix what every name starts with, before the dot
 */
public record Topics(String prefix) implements Serializable {

  /** The topics {@code headcount.frames}, {@code headcount.counts} and so on. */
  public static final Topics DEFAULT = new Topics("headcount");

  /** The optional header of a frame record that holds the frame's number, in decimal. */
  public static final String FRAME_HEADER = "frame";

  /** Returns the topic of images, keyed by camera. */
  public String frames() {
    return prefix + ".frames";
  }

  /** Returns the topic of {@link MaskEvent}s. */
  public String masks() {
    return prefix + ".masks";
  }

  /** Returns the topic of {@link CountEvent}s. */
  public String counts() {
    return prefix + ".counts";
  }

  /** Returns the topic of {@link RejectEvent}s. */
  public String rejects() {
    return prefix + ".rejects";
  }

  /** Returns the topic of {@link SummaryEvent}s. */
  public String summaries() {
    return prefix + ".summaries";
  }

  /** Returns the topic of {@link AlertEvent}s. */
  public String alerts() {
    return prefix + ".alerts";
  }

  /** Returns the topic of {@link CameraEvent}s. */
  public String cameras() {
    return prefix + ".cameras";
  }

  /** Returns the topic of {@link AreaEvent}s. */
  public String areas() {
    return prefix + ".areas";
  }

  /** Returns the topic of {@link CrossingEvent}s. */
  public String crossings() {
    return prefix + ".crossings";
  }

  /** Returns every topic. */
  public List<String> all() {
    return List.of(
        frames(),
        masks(),
        counts(),
        rejects(),
        summaries(),
        alerts(),
        cameras(),
        areas(),
        crossings());
  }
}
