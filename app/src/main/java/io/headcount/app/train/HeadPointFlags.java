package io.headcount.app.train;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.HeadPoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that name images with head points, for {@code train}. */
final class HeadPointFlags {
  @Option(
      names = "--images",
      paramLabel = "DIR",
      description =
          "Images for the crowd branch. Give it once for each --points, in the same order.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE.csv",
      description = "A row of image,x,y for each head, in pixels.")
  private List<Path> tables = new ArrayList<>();

  @Option(
      names = "--nobody",
      paramLabel = "DIR",
      description = "Images that show nobody, for the crowd branch.")
  private List<Path> empty = new ArrayList<>();

  boolean areGiven() {
    return !folders.isEmpty() || !tables.isEmpty() || !empty.isEmpty();
  }

  List<HeadPoints> read() {
    if (tables.isEmpty() || folders.size() != tables.size()) {
      throw new BadInputException(
          "The crowd branch needs --images DIR and --points FILE.csv, in pairs; name images of nobody with --nobody DIR.");
    }
    List<HeadPoints> images = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      images.addAll(HeadPoints.read(tables.get(i), folders.get(i)));
    }
    empty.forEach(folder -> images.addAll(HeadPoints.ofNobody(folder)));
    return images;
  }
}
