package io.headcount.common.view;

import org.jspecify.annotations.Nullable;

/** Names what is wrong with a single frame. Brightness is in levels from 0 to 255. */
final class Diagnosis {
  private static final float DARK = 30;
  private static final float BLACK = 6;
  private static final double BLANK_PICTURE = 0.9;
  private static final double BLANKED_PART = 0.4;
  private static final double RECOGNISED = 0.25;
  private static final double RECOGNISED_IN_OTHER_LIGHT = 0.12;
  private static final double SHARP = 0.45;
  private static final double TRACE_OF_LAYOUT = 0.5;
  private static final double SAME_LAYOUT = 0.85;

  /** What the model says of a frame. */
  enum People {
    NONE,
    SOME,
    /** So many that they may hide the view, with those whom the model misses. */
    CROWD
  }

  private final Thumbnail frame;
  private final @Nullable Comparison comparison;
  private final People people;

  /** The comparison is absent until the camera has shown a sound frame. */
  Diagnosis(Thumbnail frame, @Nullable Comparison comparison, People people) {
    this.frame = frame;
    this.comparison = comparison;
    this.people = people;
  }

  /** Returns null for a frame that is sound, as far as one frame can tell. */
  @Nullable Impairment cause(boolean darkExpected) {
    Impairment cause = frame.brightness(0.95) < DARK ? Impairment.COVERED : causeInAnyLight();
    if (cause == null || frame.brightness(0.75) >= DARK) {
      return cause;
    }
    // A dark cloth lets a little light through, but no trace of the room.
    boolean cloth =
        comparison != null
            && frame.brightness(0.5) > BLACK
            && comparison.usual.layoutLikeness(frame) < TRACE_OF_LAYOUT;
    return cloth && !darkExpected ? Impairment.COVERED : Impairment.DARK;
  }

  /** Whether the camera has switched to or from infrared, and still shows the same place. */
  boolean hasSwitchedLight() {
    return comparison != null
        && comparison.usual.isOtherLight(frame)
        && frame.brightness(0.95) >= DARK
        && comparison.hasLandmarks()
        && comparison.recognised() >= RECOGNISED_IN_OTHER_LIGHT;
  }

  /** Whether the frame shows the usual view, rather than merely nothing against it. */
  boolean isRecognised() {
    return comparison != null && comparison.hasLandmarks() && comparison.recognised() >= RECOGNISED;
  }

  private @Nullable Impairment causeInAnyLight() {
    if (comparison == null || !comparison.hasLandmarks()) {
      return people == People.NONE && frame.blank() > BLANK_PICTURE && !isPlainAsUsual()
          ? Impairment.COVERED
          : null;
    }
    return causeAtLandmarks(comparison);
  }

  private @Nullable Impairment causeAtLandmarks(Comparison comparison) {
    boolean soft = comparison.sharpness() < SHARP;
    if ((soft || comparison.contrast() < SHARP)
        && comparison.usual.layoutLikeness(frame) > SAME_LAYOUT) {
      return Impairment.BLURRED;
    }
    if (comparison.blanked() > BLANKED_PART && frame.blank() > BLANKED_PART) {
      return Impairment.COVERED;
    }
    if (isRecognised()) {
      if (comparison.isDisplaced()) {
        return Impairment.MOVED;
      }
      return soft && people != People.CROWD ? Impairment.BLURRED : null;
    }
    return people == People.CROWD ? null : Impairment.MOVED;
  }

  /** Some cameras look at a bare floor. */
  private boolean isPlainAsUsual() {
    return comparison != null && Math.abs(Math.log(comparison.usual.gain(frame))) < Math.log(2);
  }
}
