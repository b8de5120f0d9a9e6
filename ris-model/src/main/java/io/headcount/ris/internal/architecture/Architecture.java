package io.headcount.ris.internal.architecture;

import io.headcount.ris.internal.crf.CrfParameters;
import io.headcount.ris.internal.nn.Range;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a model but its weights.
 *
 * @param name what the model finds; the first part of its id
 * @param fcn the name of the FCN's provider
 * @param views the long sides in pixels at which the FCN sees an image, largest first
 * @param windows null for the paper's whole-frame attention
 * @param crowd null unless the model has a crowd branch
 * @param camera null but in an adapted model of format version 1
 * @param crf null for the default parameters, on the first view
 * @param calibration the range of each map, for running in 8 bits; empty if it was not measured
 */
public record Architecture(
    String name,
    String fcn,
    List<Integer> views,
    Recurrence recurrence,
    @Nullable Windows windows,
    @Nullable Crowd crowd,
    @Nullable CameraFit camera,
    boolean crfByDefault,
    @Nullable Crf crf,
    Map<String, Range> calibration) {
  private static final int MAX_VIEW = 4096;

  public Architecture {
    views = List.copyOf(views);
    calibration =
        calibration == null ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(calibration));
    require(
        !name.isEmpty() && !fcn.isEmpty() && !views.isEmpty(),
        "a name, an FCN and a view are needed");
    views.forEach(Architecture::requireView);
    require(camera == null || windows != null, "a camera needs windows");
    require(
        crowd == null || (windows != null && camera == null),
        "a crowd branch needs windows and no camera");
    require(recurrence.maxSteps() > 0, "the step limit must be positive");
  }

  /** For a new model, which has neither a crowd branch nor a calibration. */
  public static Architecture of(
      String name,
      String fcn,
      List<Integer> views,
      Recurrence recurrence,
      @Nullable Windows windows) {
    return new Architecture(
        name, fcn, views, recurrence, windows, null, null, false, null, Map.of());
  }

  /**
   * The ConvLSTM stack and its heads.
   *
   * @param gateSize the side of the gates' convolutions
   * @param inhibitionGain a fixed factor on the inhibition head's convolution
   * @param stateless whether each whole-frame step starts from a cleared state
   */
  public record Recurrence(
      int channels, int gateSize, float inhibitionGain, int maxSteps, boolean stateless) {
    public Recurrence(int channels, int gateSize, float inhibitionGain, int maxSteps) {
      this(channels, gateSize, inhibitionGain, maxSteps, false);
    }

    Recurrence withoutState() {
      return new Recurrence(channels, gateSize, inhibitionGain, maxSteps, true);
    }
  }

  /**
   * A model's own CRF.
   *
   * @param view the long side in pixels at which the CRF sees an image
   */
  public record Crf(int view, CrfParameters parameters) {
    public Crf {
      requireView(view);
    }
  }

  /**
   * Attention by windows.
   *
   * @param seedScore the least score of a seed
   * @param seedOverlap the box IoU above which the weaker of two seeds is dropped
   * @param memory whether a step sees the ConvLSTM state and the masks of earlier steps
   * @param doubtWeight how many instances of a crowd are counted for each unit of its scores under
   *     0.5
   */
  public record Windows(
      int rows,
      int columns,
      float seedScore,
      float seedOverlap,
      boolean memory,
      float doubtWeight) {
    public Windows {
      require(
          rows > 0 && columns > 0 && rows % 4 == 0 && columns % 4 == 0,
          "a window's sides must be multiples of 4");
      require(doubtWeight >= 0, "the weight of doubts cannot be negative");
    }

    public Windows withoutDoubts() {
      return new Windows(rows, columns, seedScore, seedOverlap, memory, 0);
    }

    Windows withoutMemory() {
      return new Windows(rows, columns, seedScore, seedOverlap, false, doubtWeight);
    }

    public Windows withSeedScore(float value) {
      return new Windows(rows, columns, value, seedOverlap, memory, doubtWeight);
    }
  }

  /**
   * The crowd branch, and what decides who counts.
   *
   * @param adapted whether it was fitted to one camera
   * @param scorerWidth the hidden units in each layer of the scorer; 0 where version 2's rules
   *     decide
   * @param decoys how many spots of its camera it knows to look like people
   */
  public record Crowd(boolean adapted, int scorerWidth, int decoys) {
    /** What the names of the branch's layers and ranges start with. */
    public static final String PREFIX = "crowd.";

    public Crowd {
      require(scorerWidth >= 0 && decoys >= 0, "the scorer's sizes cannot be negative");
    }

    /** A branch alone. */
    public Crowd(boolean adapted) {
      this(adapted, 0, 0);
    }
  }

  /**
   * What version 1 learned about one camera. Lengths are fractions of the frame's height.
   *
   * @param heightAtTop a person's height if their head were in the top row
   * @param heightAtBottom the same for the bottom row
   * @param aspect a person's width over their height
   * @param peoplePerHeat the count for each unit of the summed head map
   */
  public record CameraFit(
      float heightAtTop, float heightAtBottom, float aspect, float peoplePerHeat) {}

  public Architecture withName(String value) {
    return new Architecture(
        value, fcn, views, recurrence, windows, crowd, camera, crfByDefault, crf, calibration);
  }

  public Architecture withViews(List<Integer> value) {
    return new Architecture(
        name, fcn, value, recurrence, windows, crowd, camera, crfByDefault, crf, calibration);
  }

  public Architecture withCrf(Crf value) {
    return new Architecture(
        name, fcn, views, recurrence, windows, crowd, camera, crfByDefault, value, calibration);
  }

  /** The same with steps that know nothing of earlier ones, to measure what the memory gives. */
  public Architecture withoutMemory() {
    return new Architecture(
        name,
        fcn,
        views,
        windows == null ? recurrence.withoutState() : recurrence,
        windows == null ? null : windows.withoutMemory(),
        crowd,
        camera,
        crfByDefault,
        crf,
        calibration);
  }

  /** The crowd branch takes the place of both of version 1's ways to count a crowd. */
  public Architecture withCrowd(Crowd value) {
    Windows plain = windows == null ? null : windows.withoutDoubts();
    return new Architecture(
        name, fcn, views, recurrence, plain, value, null, crfByDefault, crf, calibration);
  }

  public Architecture withCalibration(Map<String, Range> value) {
    return new Architecture(
        name, fcn, views, recurrence, windows, crowd, camera, crfByDefault, crf, value);
  }

  /** The same without the ranges of the crowd branch, for when that changes. */
  public Architecture withTrunkCalibration() {
    Map<String, Range> ranges = new HashMap<>(calibration);
    ranges.keySet().removeIf(map -> map.startsWith(Crowd.PREFIX));
    return withCalibration(ranges);
  }

  private static void requireView(int side) {
    require(side >= 32 && side <= MAX_VIEW, "a view must be from 32 to " + MAX_VIEW + " pixels");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
