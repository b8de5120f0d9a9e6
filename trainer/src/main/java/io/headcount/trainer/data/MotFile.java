package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.trainer.data.Table.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * MOTChallenge ground truth: rows of frame (from 1), id, left, top, width, height and flag. Every
 * row is a person whatever its flag, unless the file has MOT16's nine columns, with a class.
 */
public final class MotFile {
  private static final int COLUMNS_WITH_CLASS = 9;
  private static final int CLASS_COLUMN = 7;

  /** Pedestrian, person on a vehicle, and static person. */
  private static final Set<Integer> PEOPLE = Set.of(1, 2, 7);

  private record Person(long id, Box box) {}

  private final SortedMap<Integer, List<Person>> peopleOfFrame = new TreeMap<>();

  private MotFile() {}

  /** Throws {@link BadInputException} naming the line at fault. */
  public static MotFile read(Path file) {
    MotFile labels = new MotFile();
    Table.read(file).stream().dropWhile(row -> !row.isNumber(0)).forEach(labels::add);
    if (labels.peopleOfFrame.isEmpty()) {
      throw new BadInputException(
          file + " has no person in rows of frame, id, left, top, width and height.");
    }
    return labels;
  }

  /** The people in a frame, counted from 0 as everywhere else in Headcount. */
  public List<Box> people(int frame) {
    return peopleOfFrame.getOrDefault(frame, List.of()).stream().map(Person::box).toList();
  }

  /** The same boxes by the id of their track. */
  public Map<Long, Box> tracks(int frame) {
    Map<Long, Box> tracks = new TreeMap<>();
    peopleOfFrame.getOrDefault(frame, List.of()).forEach(one -> tracks.put(one.id(), one.box()));
    return tracks;
  }

  /** The number of frames up to and including the last with a person. */
  public int frames() {
    return peopleOfFrame.lastKey() + 1;
  }

  private void add(Row row) {
    double frame = row.number(0, "the frame");
    if (frame < 1 || frame != (int) frame) {
      throw row.problem("frames are whole numbers from 1, not " + row.text(0) + ".");
    }
    // MOT counts pixels from 1 too.
    int left = pixels(row, 2, "left") - 1;
    int top = pixels(row, 3, "top") - 1;
    int width = pixels(row, 4, "width");
    int height = pixels(row, 5, "height");
    if (width < 0 || height < 0) {
      throw row.problem("a box cannot be " + width + "x" + height + ".");
    }
    if (isPerson(row)) {
      peopleOfFrame
          .computeIfAbsent((int) frame - 1, unused -> new ArrayList<>())
          .add(new Person((long) row.number(1, "the id"), new Box(left, top, width, height)));
    }
  }

  private static boolean isPerson(Row row) {
    boolean hasClass =
        row.text(CLASS_COLUMN).matches("\\d+")
            && !row.text(COLUMNS_WITH_CLASS - 1).isEmpty()
            && row.text(COLUMNS_WITH_CLASS).isEmpty();
    return !hasClass || PEOPLE.contains((int) row.number(CLASS_COLUMN, "the class"));
  }

  private static int pixels(Row row, int column, String meaning) {
    double value = row.number(column, meaning);
    if (Math.abs(value) > ImageDecoder.MAX_SIDE) {
      throw row.problem(meaning + " cannot be " + row.text(column) + " pixels.");
    }
    return (int) Math.round(value);
  }
}
