package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.trainer.data.HeadPoints.Point;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the image of each click, and checks the click against it. */
final class Clicks {
  /** How far outside the image, as a share of its size, a click still counts as on its edge. */
  private static final double SLACK = 0.02;

  /** Label Studio puts this in front of the name of each file that is uploaded. */
  private static final Pattern UPLOAD_PREFIX = Pattern.compile("^.*/[0-9a-f]{8}-");

  private Clicks() {}

  static List<HeadPoints> read(Path file, Path imageFolder) {
    List<Click> clicks =
        switch (FileNames.extension(file)) {
          case "xml" -> ToolExports.ofCvat(Xml.read(file));
          case "json" -> ToolExports.ofJson(file);
          default -> HeadPointTable.read(file);
        };
    if (!Files.isDirectory(imageFolder)) {
      throw new BadInputException("There is no folder of images at " + imageFolder + ".");
    }
    // A plain table may list only images of nobody. An export without a point has lost its labels.
    if (clicks.stream()
        .allMatch(click -> click.at() == null && click.unit() != Click.Unit.UNSTATED)) {
      throw new BadInputException(file + " has no points.");
    }
    ImageFinder finder = new ImageFinder(List.of(imageFolder));
    Map<Path, List<Click>> ofImage = new LinkedHashMap<>();
    for (Click click : clicks) {
      ofImage.computeIfAbsent(image(click, finder), unused -> new ArrayList<>()).add(click);
    }
    List<HeadPoints> images = new ArrayList<>();
    ofImage.forEach((image, own) -> images.add(new HeadPoints(image, points(image, own))));
    if (clicks.stream()
        .anyMatch(click -> click.at() != null && click.unit() == Click.Unit.UNSTATED)) {
      requirePixels(file, images);
    }
    return images;
  }

  private static Path image(Click click, ImageFinder finder) {
    String name = click.image();
    if (name.isEmpty()) {
      throw click.problem("the image's name is missing.");
    }
    try {
      String uploaded = UPLOAD_PREFIX.matcher(name).replaceFirst("");
      return finder
          .find(name)
          .or(() -> finder.find(uploaded))
          .or(() -> finder.find(uploaded.replace('_', ' ')))
          // An apostrophe in front is how a name such as -1.jpg is kept from becoming a formula.
          .orElseGet(() -> finder.require(name.replaceFirst("^'", "")));
    } catch (BadInputException e) {
      throw click.problem(String.valueOf(e.getMessage()));
    }
  }

  private static List<Point> points(Path image, List<Click> clicks) {
    ImageSize size = ImageDecoder.size(image);
    List<Point> points = new ArrayList<>();
    for (Click click : clicks) {
      Point at = click.at();
      if (at != null) {
        boolean percent = click.unit() == Click.Unit.PERCENT;
        double x = percent ? at.x() * size.width() / 100 : at.x();
        double y = percent ? at.y() * size.height() / 100 : at.y();
        if (!isInside(x, size.width()) || !isInside(y, size.height())) {
          throw click.problem(
              "(" + at.x() + ", " + at.y() + ") is outside " + image + ", which is " + size + ".");
        }
        points.add(new Point(clamp(x, size.width()), clamp(y, size.height())));
      }
    }
    return points;
  }

  /** Refuses points of no stated unit that huddle in the corner, as shares of the image would. */
  private static void requirePixels(Path file, List<HeadPoints> images) {
    List<Point> all = images.stream().flatMap(image -> image.points().stream()).toList();
    double most = all.stream().mapToDouble(at -> Math.max(at.x(), at.y())).max().orElse(101);
    if (most <= 1) {
      throw new BadInputException(file + " gives fractions of the image; x and y must be pixels.");
    }
    if (most <= 100 && all.size() > 1 && ImageDecoder.size(images.get(0).image()).width() >= 200) {
      throw new BadInputException(
          file
              + " seems to give percentages of the image, as no x or y is above 100. Head the"
              + " columns \"x (%)\" and \"y (%)\" if so, and \"x (px)\" and \"y (px)\" if not.");
    }
  }

  private static boolean isInside(double position, int length) {
    return position >= -SLACK * length && position <= (1 + SLACK) * length;
  }

  private static double clamp(double position, int length) {
    return Math.max(0, Math.min(length - 1, position));
  }
}
