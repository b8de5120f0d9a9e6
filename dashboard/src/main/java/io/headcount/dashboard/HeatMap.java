package io.headcount.dashboard;

import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.events.Pixel;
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
      Pixel foot = person.foot();
      double x = foot == null ? person.standing().footX() : foot.x();
      double y = foot == null ? person.standing().footY() : foot.y();
      cells[cell(y / masks.height(), ROWS) * COLUMNS + cell(x / masks.width(), COLUMNS)]++;
    }
  }

  Grid grid() {
    return new Grid(COLUMNS, ROWS, since, Arrays.stream(cells).boxed().toList());
  }

  private static int cell(double fraction, int count) {
    return Math.max(0, Math.min(count - 1, (int) (fraction * count)));
  }
}
