package io.headcount.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Everyone found in one frame.
 *
 * @param camera the camera's id
 * @param frame the frame's number, from 0
 * @param time when the frame was captured
 * @param width the upright frame's width in pixels
 * @param height the upright frame's height in pixels
 * @param instances the people; their masks never overlap
 * @param truncated whether the model reached a limit, so that people may be missing
 * @param model the id of the model
 * @param reused whether the scene was unchanged and this repeats an earlier frame's result
 * @param source the file that the frame came from; only {@code segment} gives it
 * @param origin the record of the frames topic that holds the picture; only the job gives it
 * @param fixtures what the model takes for people but is part of the scene, such as mannequins
 * @param changed a coarse mask, over the analysed part, of all that differs from the usual view
 * @param suspected why this frame cannot be trusted, from the first such frame on
 * @param impaired the same once it has lasted
 * @param sourceFrame the frame's number in its file, where {@code segment} has passed over some
 */
public record MaskEvent(
    String camera,
    long frame,
    Instant time,
    int width,
    int height,
    List<Person> instances,
    boolean truncated,
    String model,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean reused,
    @Nullable String source,
    @Nullable Origin origin,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Person> fixtures,
    @Nullable Rle changed,
    @Nullable Impairment suspected,
    @Nullable Impairment impaired,
    @Nullable Long sourceFrame)
    implements Event {

  /** A place in the frames topic. */
  public record Origin(int partition, long offset) {}

  /** Creates an event with no origin. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public MaskEvent(
      String camera,
      long frame,
      Instant time,
      int width,
      int height,
      List<Person> instances,
      boolean truncated,
      String model,
      boolean reused,
      @Nullable String source) {
    this(camera, frame, time, width, height, instances, truncated, model, reused, source, null);
  }

  /** Creates an event that says nothing of the usual view. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public MaskEvent(
      String camera,
      long frame,
      Instant time,
      int width,
      int height,
      List<Person> instances,
      boolean truncated,
      String model,
      boolean reused,
      @Nullable String source,
      @Nullable Origin origin) {
    this(
        camera, frame, time, width, height, instances, truncated, model, reused, source, origin,
        List.of(), null, null, null, null);
  }

  /** Copies the lists, and reads a model id that JSON left out as empty. */
  public MaskEvent {
    instances = List.copyOf(instances);
    fixtures = fixtures == null ? List.of() : List.copyOf(fixtures);
    model = Objects.requireNonNullElse(model, "");
  }

  /** Returns this result as that of a later frame of an unchanged scene. */
  public MaskEvent reusedFor(long laterFrame, Instant laterTime) {
    return new MaskEvent(
        camera, laterFrame, laterTime, width, height, instances, truncated, model, true, source);
  }

  /** Returns this event with other people in it. */
  public MaskEvent withInstances(List<Person> people) {
    return new MaskEvent(
        camera,
        frame,
        time,
        width,
        height,
        people,
        truncated,
        model,
        reused,
        source,
        origin,
        fixtures,
        changed,
        suspected,
        impaired,
        sourceFrame);
  }

  /** Returns this event as the result of the given record of the frames topic. */
  public MaskEvent withOrigin(int partition, long offset) {
    Origin place = new Origin(partition, offset);
    return new MaskEvent(
        camera,
        frame,
        time,
        width,
        height,
        instances,
        truncated,
        model,
        reused,
        source,
        place,
        fixtures,
        changed,
        suspected,
        impaired,
        sourceFrame);
  }

  /** Returns this event as that of the given frame of its file. */
  public MaskEvent withSourceFrame(long number) {
    return new MaskEvent(
        camera, frame, time, width, height, instances, truncated, model, reused, source, origin,
        fixtures, changed, suspected, impaired, number);
  }

  /** Returns this event with what the camera's usual view says of the frame. */
  public MaskEvent withView(
      List<Person> still,
      @Nullable Rle differing,
      @Nullable Impairment suspicion,
      @Nullable Impairment lasting) {
    return new MaskEvent(
        camera,
        frame,
        time,
        width,
        height,
        instances,
        truncated,
        model,
        reused,
        source,
        origin,
        still,
        differing,
        suspicion,
        lasting,
        sourceFrame);
  }
}
