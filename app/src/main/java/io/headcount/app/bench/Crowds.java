package io.headcount.app.bench;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.Segmentation;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Makes pictures that differ only in their number of people, out of copies of one person. */
record Crowds(Picture source, Mask person) {
  private static final int COLUMNS = 10;
  private static final int ROWS = 4;

  /** People get no smaller than they are in this many rows, or the model would find none. */
  private static final int SMALLEST_ROWS = 8;

  private static final double FILL = 0.85;
  private static final byte GREY = (byte) 160;

  /** Takes the person with the best score, if the pictures show anyone. */
  static Optional<Crowds> ofClearest(List<Picture> pictures, List<Segmentation> found) {
    Optional<Crowds> best = Optional.empty();
    float bestScore = 0;
    for (int i = 0; i < pictures.size(); i++) {
      for (Instance person : found.get(i).instances()) {
        if (person.score() > bestScore) {
          bestScore = person.score();
          best = Optional.of(new Crowds(pictures.get(i), person.mask()));
        }
      }
    }
    return best;
  }

  /** People on grey, in a picture of the source's size. Past 40 they stand behind each other. */
  Picture of(int people) {
    int width = source.pixels().getWidth();
    int height = source.pixels().getHeight();
    Picture crowd =
        new Picture(
            new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR),
            source.width(),
            source.height());
    Arrays.fill(crowd.bgr(), GREY);
    int rows = Math.max(ROWS, (int) Math.ceil(Math.sqrt((double) people * ROWS / COLUMNS)));
    int columns = rows * COLUMNS / ROWS;
    int cellWidth = width / Math.min(columns, SMALLEST_ROWS * COLUMNS / ROWS);
    int cellHeight = height / Math.min(rows, SMALLEST_ROWS);
    // A crowd in straight files would hide all heads but the first.
    Random sway = new Random(1);
    double most = rows > ROWS ? 0.4 : 0;
    for (int i = 0; i < people; i++) {
      double column = i % columns + most * sway.nextDouble(-1, 1);
      double row = Math.floorDiv(i, columns) + most * sway.nextDouble(-1, 1);
      paste(
          crowd,
          new Box(
              (int) (Math.max(0, Math.min(1, column / (columns - 1))) * (width - cellWidth)),
              (int) (Math.max(0, Math.min(1, row / (rows - 1))) * (height - cellHeight)),
              cellWidth,
              cellHeight));
    }
    return crowd;
  }

  private void paste(Picture crowd, Box cell) {
    Box box = person.box();
    int width = source.pixels().getWidth();
    int height = source.pixels().getHeight();
    double step =
        Math.max((double) box.width() / cell.width(), (double) box.height() / cell.height()) / FILL;
    for (int y = 0; y < cell.height(); y++) {
      for (int x = 0; x < cell.width(); x++) {
        int u = (int) (box.x() + box.width() / 2.0 + (x - cell.width() / 2.0) * step);
        int v = (int) (box.y() + box.height() / 2.0 + (y - cell.height() / 2.0) * step);
        if (person.contains(u, v)) {
          int from = v * height / source.height() * width + u * width / source.width();
          int to = (cell.y() + y) * width + cell.x() + x;
          System.arraycopy(source.bgr(), 3 * from, crowd.bgr(), 3 * to, 3);
        }
      }
    }
  }
}
