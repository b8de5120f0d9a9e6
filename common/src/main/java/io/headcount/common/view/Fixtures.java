package io.headcount.common.view;

import io.headcount.imaging.Box;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Times the places where the model finds a person who matches the usual view. One movement of their
 * own starts the time again, so whoever sits and now and then stirs is never a fixture. A change
 * that comes from outside, as a passer-by or the light does, only stops the clock.
 */
final class Fixtures {
  private static final int MOST_PLACES = 256;
  private static final double SAME_PLACE = 0.5;
  private static final double STILL_SHARE = 0.02;
  private static final double PASSING_SHARE = 0.2;
  private static final int SURROUNDING_CELLS = 3;
  private static final double DISTURBED_SHARE = 0.1;

  /** Less than the usual view takes to learn someone who has sat down in a fixture's place. */
  private static final float HIDDEN_SECONDS = 120;

  /** The model finds a doubtful shape only now and then. */
  private static final float FORGOTTEN_SECONDS = 3600;

  private static final class Place {
    private final Box box;
    private double stillSeconds;
    private float unseenSeconds;
    private float hiddenSeconds;

    Place(Box box) {
      this.box = box;
    }

    void pass(float seconds, boolean still, boolean found) {
      stillSeconds += still ? seconds : 0;
      hiddenSeconds = still ? 0 : hiddenSeconds + seconds;
      unseenSeconds = found ? 0 : unseenSeconds + seconds;
    }

    boolean isLost() {
      return hiddenSeconds > HIDDEN_SECONDS || unseenSeconds > FORGOTTEN_SECONDS;
    }
  }

  private final List<Place> places = new ArrayList<>();

  /**
   * Takes in a sound frame, and returns the positions in the list of those who are fixtures.
   *
   * @param differing the cells that differ from the usual view
   * @param seconds the time since the last frame
   */
  Set<Integer> find(List<Box> people, BitSet differing, float seconds, double afterSeconds) {
    List<Box> passing =
        people.stream().filter(person -> share(differing, person) > PASSING_SHARE).toList();
    Set<Integer> placed = new HashSet<>();
    Set<Integer> fixtures = new HashSet<>();
    for (var each = places.iterator(); each.hasNext(); ) {
      Place place = each.next();
      int found = bestMatch(place.box, people);
      Box self = found < 0 ? Box.EMPTY : people.get(found);
      boolean still = isStill(differing, place.box);
      boolean stillWhereSeen = still || isStill(outside(differing, passing, self), place.box);
      place.pass(seconds, still, found >= 0);
      if ((!stillWhereSeen && !isDisturbed(differing, place.box)) || place.isLost()) {
        each.remove();
      } else if (found >= 0) {
        placed.add(found);
        if (stillWhereSeen && place.stillSeconds >= afterSeconds) {
          fixtures.add(found);
        }
      }
    }
    for (int i = 0; i < people.size(); i++) {
      if (!placed.contains(i) && !people.get(i).isEmpty() && isStill(differing, people.get(i))) {
        add(new Place(people.get(i)));
      }
    }
    return fixtures;
  }

  /** Where someone has been found at rest, and nothing has moved since. */
  List<Box> places() {
    return places.stream().map(place -> place.box).toList();
  }

  private void add(Place place) {
    if (places.size() == MOST_PLACES) {
      // Room is made only at the cost of a place that the model has stopped finding.
      places.stream().filter(old -> old.unseenSeconds > 60).findFirst().ifPresent(places::remove);
    }
    if (places.size() < MOST_PLACES) {
      places.add(place);
    }
  }

  private static int bestMatch(Box place, List<Box> people) {
    int best = -1;
    double most = SAME_PLACE;
    for (int i = 0; i < people.size(); i++) {
      int shared = place.intersect(people.get(i)).area();
      double overlap = (double) shared / (place.area() + people.get(i).area() - shared);
      if (overlap > most) {
        most = overlap;
        best = i;
      }
    }
    return best;
  }

  /** The differing cells that no other passing person accounts for. */
  private static BitSet outside(BitSet differing, List<Box> passing, Box self) {
    BitSet rest = (BitSet) differing.clone();
    rest.andNot(
        Grid.union(
            passing.stream()
                .filter(other -> !other.equals(self))
                .map(other -> Grid.widened(other, 1))
                .toList()));
    return rest;
  }

  private static boolean isStill(BitSet differing, Box box) {
    return share(differing, box) <= STILL_SHARE;
  }

  private static boolean isDisturbed(BitSet differing, Box box) {
    Box near = Grid.widened(box, 1);
    Box around = Grid.widened(near, SURROUNDING_CELLS);
    return Grid.count(differing, around) - Grid.count(differing, near)
        > DISTURBED_SHARE * (around.area() - near.area());
  }

  private static double share(BitSet cells, Box box) {
    return (double) Grid.count(cells, box) / Math.max(1, box.area());
  }

  void write(DataOutput out) throws IOException {
    out.writeShort(places.size());
    for (Place place : places) {
      Grid.write(place.box, out);
      out.writeDouble(place.stillSeconds);
      out.writeFloat(place.unseenSeconds);
      out.writeFloat(place.hiddenSeconds);
    }
  }

  static Fixtures read(DataInput in) throws IOException {
    Fixtures fixtures = new Fixtures();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      Place place = new Place(Grid.readBox(in));
      place.stillSeconds = in.readDouble();
      place.unseenSeconds = in.readFloat();
      place.hiddenSeconds = in.readFloat();
      fixtures.add(place);
    }
    return fixtures;
  }
}
