package io.headcount.common.view;

import io.headcount.imaging.Box;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The usual brightness of each cell, by a running majority vote: a cell gains support while frames
 * agree with it, loses it while they differ, and takes the frame's value when it has none left. So
 * passers-by leave no trace, whoever was in the first frame is soon forgotten, and a moved chair
 * becomes usual within minutes. Cells that agree drift with the daylight.
 */
final class Background {
  private static final float MOST_SUPPORT_SECONDS = 240;
  private static final float SETTLED_SECONDS = 10;
  private static final float DRIFT_SECONDS = 30;
  private static final float NOISE_LEVELS = 8;
  private static final float NOISE_SHARE = 0.04f;

  private final boolean monochrome;
  private final float[] cells;
  private final float[] support = new float[Grid.CELLS];
  private final float[] sharpness;

  Background(Thumbnail first) {
    this(first.colour < 2, first.cells.clone(), Sharpness.of(first));
  }

  private Background(boolean monochrome, float[] cells, float[] sharpness) {
    this.monochrome = monochrome;
    this.cells = cells;
    this.sharpness = sharpness;
  }

  /**
   * Whether a frame has clearly gained or lost its colour, as when a camera switches to infrared.
   */
  boolean isOtherLight(Thumbnail frame) {
    return monochrome ? frame.colour > 3 : frame.colour < 1;
  }

  Edges edges() {
    return new Edges(cells);
  }

  /** A tile's usual {@link Sharpness}. */
  float sharpness(int tile) {
    return sharpness[tile];
  }

  /** Whether no second frame has yet agreed with any of it. */
  boolean isYoung() {
    return mean(support, Grid.WHOLE) == 0;
  }

  /** The seconds of support that a tile's cells have on average. */
  double support(int tile) {
    return mean(support, Grid.tile(tile));
  }

  /** The correlation of the tiles' brightness with a frame's, which outlasts darkness and blur. */
  double layoutLikeness(Thumbnail frame) {
    double[] mine = centredTiles(cells);
    double[] theirs = centredTiles(frame.cells);
    return dot(mine, theirs) / Math.sqrt(dot(mine, mine) * dot(theirs, theirs) + 1e-6);
  }

  /** How far the frame's tiles differ in brightness, as a share of how far they usually do. */
  double layoutContrast(Thumbnail frame) {
    double[] mine = centredTiles(cells);
    double[] theirs = centredTiles(frame.cells);
    return Math.sqrt((dot(theirs, theirs) + 1) / (dot(mine, mine) + 1));
  }

  /** The factor by which the frame is brighter, as clouds and automatic exposure make it. */
  float gain(Thumbnail frame) {
    float[] ratios = new float[Grid.CELLS / 13];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = (frame.cells[13 * i] + 1) / (cells[13 * i] + 1);
    }
    Arrays.sort(ratios);
    return ratios[ratios.length / 2];
  }

  /** The frame's cells that differ from the usual view. */
  BitSet differences(Thumbnail frame, Shift shift) {
    float gain = gain(frame);
    BitSet differing = new BitSet(Grid.CELLS);
    for (int cell = 0; cell < Grid.CELLS; cell++) {
      int usual = shift.origin(cell);
      float expected = usual < 0 ? 0 : Math.min(255, gain * cells[usual]);
      if (usual < 0
          || Math.abs(frame.cells[cell] - expected) > NOISE_LEVELS + NOISE_SHARE * expected) {
        differing.set(cell);
      }
    }
    return differing;
  }

  /** The frame's cells whose usual value is too new to be trusted. */
  BitSet unsettled(Shift shift) {
    BitSet unsettled = new BitSet(Grid.CELLS);
    for (int cell = 0; cell < Grid.CELLS; cell++) {
      int usual = shift.origin(cell);
      if (usual < 0 || support[usual] < SETTLED_SECONDS) {
        unsettled.set(cell);
      }
    }
    return unsettled;
  }

  /**
   * Takes in a sound frame, with its {@link #differences} and the time since the last one.
   *
   * @param crowded whether to keep what is settled, so that the view is known when the crowd goes
   */
  void learn(Thumbnail frame, Shift shift, BitSet differing, float seconds, boolean crowded) {
    float gain = gain(frame);
    float drift = seconds / (seconds + DRIFT_SECONDS);
    for (int cell = 0; cell < Grid.CELLS; cell++) {
      int usual = shift.origin(cell);
      if (usual < 0) {
        continue;
      }
      if (!differing.get(cell)) {
        cells[usual] += drift * (frame.cells[cell] - cells[usual]);
        support[usual] = Math.min(MOST_SUPPORT_SECONDS, support[usual] + seconds);
      } else if (support[usual] >= seconds) {
        // What is hidden takes the light that the rest of the view has.
        cells[usual] += drift * (Math.min(255, gain * cells[usual]) - cells[usual]);
        support[usual] -= crowded && support[usual] >= SETTLED_SECONDS ? 0 : seconds;
      } else {
        cells[usual] = frame.cells[cell];
        support[usual] = 0;
      }
    }
    float[] seen = Sharpness.of(frame);
    for (int tile = 0; tile < Grid.TILES; tile++) {
      // A tile that has just been learned anew takes its sharpness anew as well.
      float weight = (float) (seconds / (seconds + support(tile) + 0.01));
      sharpness[tile] += weight * (seen[tile] - sharpness[tile]);
    }
  }

  void write(DataOutput out) throws IOException {
    out.writeBoolean(monochrome);
    byte[] rounded = new byte[2 * Grid.CELLS];
    for (int cell = 0; cell < Grid.CELLS; cell++) {
      rounded[cell] = (byte) Math.round(cells[cell]);
      rounded[Grid.CELLS + cell] = (byte) Math.round(support[cell]);
    }
    out.write(rounded);
    for (float value : sharpness) {
      out.writeFloat(value);
    }
  }

  static Background read(DataInput in) throws IOException {
    Background read =
        new Background(in.readBoolean(), new float[Grid.CELLS], new float[Grid.TILES]);
    byte[] rounded = new byte[2 * Grid.CELLS];
    in.readFully(rounded);
    for (int cell = 0; cell < Grid.CELLS; cell++) {
      read.cells[cell] = rounded[cell] & 0xff;
      read.support[cell] = rounded[Grid.CELLS + cell] & 0xff;
    }
    for (int tile = 0; tile < Grid.TILES; tile++) {
      read.sharpness[tile] = in.readFloat();
    }
    return read;
  }

  private static double[] centredTiles(float[] cells) {
    double overall = mean(cells, Grid.WHOLE);
    double[] tiles = new double[Grid.TILES];
    Arrays.setAll(tiles, tile -> mean(cells, Grid.tile(tile)) - overall);
    return tiles;
  }

  private static double mean(float[] values, Box box) {
    double sum = 0;
    for (int row = box.y(); row < box.bottom(); row++) {
      for (int column = box.x(); column < box.right(); column++) {
        sum += values[row * Grid.COLUMNS + column];
      }
    }
    return sum / box.area();
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
