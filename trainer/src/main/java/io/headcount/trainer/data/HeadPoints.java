package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import java.nio.file.Path;
import java.util.List;

/** An image with a point on the head of everyone in it; no points if nobody is. */
public record HeadPoints(Path image, List<Point> points) {
  private static final int CHECKED_SIDE = 64;

  /** A position in pixels of the upright image, from its top left. */
  public record Point(double x, double y) {}

  public HeadPoints {
    points = List.copyOf(points);
  }

  /**
   * Reads a table with the columns {@code image}, {@code x} and {@code y}, or a labelling tool's
   * export, and checks it against the images. A row without x and y marks an image of nobody.
   *
   * @return the images that the table names, in the order of their first rows
   * @throws io.headcount.imaging.BadInputException naming the line at fault
   */
  public static List<HeadPoints> read(Path table, Path imageFolder) {
    return Clicks.read(table, imageFolder);
  }

  /** Every image in a folder, as an image of nobody. */
  public static List<HeadPoints> ofNobody(Path folder) {
    List<HeadPoints> images =
        FileNames.list(folder).stream()
            .filter(ImageDecoder::hasImageExtension)
            .map(image -> new HeadPoints(image, List.of()))
            .toList();
    if (images.isEmpty()) {
      throw new BadInputException("There is no folder of images at " + folder + ".");
    }
    return images;
  }

  /**
   * Reads every image once, so that a fault shows now and not hours into training.
   *
   * @throws BadInputException naming each faulty file
   */
  public static void check(List<HeadPoints> images) {
    FaultyImagesException.check(
        images.size(), index -> ImageDecoder.read(images.get(index).image(), CHECKED_SIDE));
  }
}
