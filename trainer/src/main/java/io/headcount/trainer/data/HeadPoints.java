package io.headcount.trainer.data;

import java.nio.file.Path;
import java.util.List;

/** An image with a point on the head of everyone in it; no points if nobody is. */
public record HeadPoints(Path image, List<Point> points) {
  /** A position in pixels of the upright image, from its top left. */
  public record Point(double x, double y) {}

  public HeadPoints {
    points = List.copyOf(points);
  }

  /**
   * Reads a table with the columns {@code image}, {@code x} and {@code y}, and checks it against
   * the images. A row without x and y marks an image of nobody.
   *
   * @return the images that the table names, in the order of their first rows
   * @throws io.headcount.imaging.BadInputException naming the line at fault
   */
  public static List<HeadPoints> read(Path table, Path imageFolder) {
    return HeadPointTable.read(table, imageFolder);
  }
}
