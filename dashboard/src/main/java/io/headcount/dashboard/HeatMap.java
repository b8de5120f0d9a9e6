package io.headcount.dashboard;

import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How often someone has stood in each cell of one camera's view. */
final class HeatMap {
  private static final int COLUMNS = 96;
  private static final int ROWS = 64;

  /** The tallies, row by row, over the frames from {@code since} on. */
  record Grid(int columns, int rows, @Nullable Instant since, List<Long> cells) {}

  private final long[] cells = new long[COLUMNS * ROWS];
  private @Nullable Instant since;

  void add(MaskEvent masks) {
    since = since == null ? masks.time() : since;
    for (Person person : masks.instances()) {
      int column = cell(person.standing().footX() / masks.width(), COLUMNS);
      cells[cell(person.standing().footY() / masks.height(), ROWS) * COLUMNS + column]++;
    }
  }

  Grid grid() {
    return new Grid(COLUMNS, ROWS, since, Arrays.stream(cells).boxed().toList());
  }

  private static int cell(double fraction, int count) {
    return Math.max(0, Math.min(count - 1, (int) (fraction * count)));
  }
}
