package io.headcount.common.view;

import io.headcount.imaging.Box;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a frozen picture from a still room. Equal frames do not prove a freeze, since a video codec
 * repeats a still room exactly from one keyframe to the next. They do if the camera's noise had
 * always shown until then, or if someone has stopped dead in the middle of a movement.
 */
final class FreezeWatch {
  private static final float FROZEN_SECONDS = 10;
  private static final float LONGER_THAN_ANY_KEYFRAME_SECONDS = 300;
  private static final float NOISY_SECONDS = 5;
  private static final float MOVED_LEVELS = 10;

  /** A recorder's clock may go on ticking over a frozen picture. */
  private static final int CLOCK_TILES = Grid.TILES / 20;

  private static final int CLOCK_CELLS = Grid.CELLS / 100;

  private int[] checksums = new int[Grid.TILES];
  private float @Nullable [] previous;
  private boolean started;
  private boolean everChanged;
  private float noisySeconds;
  private float repeatedSeconds;

  /** Where someone last moved, if they are still there. */
  private Box mover = Box.EMPTY;

  /** The time since then in which frames were repeats, less that in which they were not. */
  private float stoppedSeconds;

  /** Takes in a frame, its people and the time since the last one. */
  boolean isFrozen(Thumbnail frame, List<Box> people, float seconds) {
    List<Box> changed =
        IntStream.range(0, Grid.TILES)
            .filter(tile -> started && frame.checksums[tile] != checksums[tile])
            .mapToObj(Grid::tile)
            .toList();
    BitSet moved = moved(frame);
    boolean relit = moved.cardinality() > Grid.CELLS / 3;
    boolean repeat =
        changed.size() <= CLOCK_TILES && !Grid.union(changed).intersects(Grid.union(people));
    if (repeat) {
      repeatedSeconds += seconds;
    } else {
      boolean noisy = changed.size() > Grid.TILES * 3 / 4 && !relit && repeatedSeconds == 0;
      noisySeconds = noisy ? noisySeconds + seconds : 0;
      repeatedSeconds = 0;
      everChanged = true;
    }
    stoppedSeconds = Math.max(0, stoppedSeconds + (repeat ? seconds : -seconds));
    followMover(moved, relit ? List.of() : people);
    started = true;
    checksums = frame.checksums;
    previous = frame.cells;

    boolean telling = noisySeconds >= NOISY_SECONDS || (!everChanged && !people.isEmpty());
    return repeatedSeconds >= (telling ? FROZEN_SECONDS : LONGER_THAN_ANY_KEYFRAME_SECONDS)
        || (stoppedSeconds >= FROZEN_SECONDS && !mover.isEmpty());
  }

  private BitSet moved(Thumbnail frame) {
    BitSet moved = new BitSet(Grid.CELLS);
    for (int cell = 0; previous != null && cell < Grid.CELLS; cell++) {
      if (Math.abs(frame.cells[cell] - previous[cell]) > MOVED_LEVELS) {
        moved.set(cell);
      }
    }
    return moved;
  }

  private void followMover(BitSet moved, List<Box> people) {
    List<Box> places = new ArrayList<>(people);
    places.add(mover);
    if (moved.intersects(Grid.union(places)) || moved.cardinality() > CLOCK_CELLS) {
      stoppedSeconds = 0;
      // Whoever settles into a chair slows down first, and so is no mover by the time they rest.
      mover =
          people.stream()
              .filter(person -> Grid.count(moved, person) > person.area() / 8)
              .findFirst()
              .orElse(Box.EMPTY);
    }
  }

  void write(DataOutput out) throws IOException {
    for (int checksum : checksums) {
      out.writeInt(checksum);
    }
    out.writeBoolean(started);
    out.writeBoolean(everChanged);
    out.writeFloat(noisySeconds);
    out.writeFloat(repeatedSeconds);
    Grid.write(mover, out);
    out.writeFloat(stoppedSeconds);
  }

  static FreezeWatch read(DataInput in) throws IOException {
    FreezeWatch watch = new FreezeWatch();
    for (int tile = 0; tile < Grid.TILES; tile++) {
      watch.checksums[tile] = in.readInt();
    }
    watch.started = in.readBoolean();
    watch.everChanged = in.readBoolean();
    watch.noisySeconds = in.readFloat();
    watch.repeatedSeconds = in.readFloat();
    watch.mover = Grid.readBox(in);
    watch.stoppedSeconds = in.readFloat();
    return watch;
  }
}
