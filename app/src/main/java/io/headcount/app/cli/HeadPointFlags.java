package io.headcount.app.cli;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.HeadPoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that name images with head points, for {@code train} and {@code adapt}. */
public final class HeadPointFlags {
  @Option(
      names = "--images",
      paramLabel = "DIR",
      description =
          "The images that --points names. Give it once for each --points, in the same order.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE.csv",
      description = "A row of image,x,y for each head, in pixels, or a labelling tool's export.")
  private List<Path> tables = new ArrayList<>();

  @Option(names = "--nobody", paramLabel = "DIR", description = "Images that show nobody.")
  private List<Path> empty = new ArrayList<>();

  public boolean areGiven() {
    return !folders.isEmpty() || !tables.isEmpty() || !empty.isEmpty();
  }

  public List<HeadPoints> read() {
    if (!areGiven() || folders.size() != tables.size()) {
      throw new BadInputException(
          "Give --images DIR and --points FILE.csv, in pairs; name images of nobody with --nobody DIR.");
    }
    List<HeadPoints> images = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      images.addAll(HeadPoints.read(tables.get(i), folders.get(i)));
    }
    empty.forEach(folder -> images.addAll(HeadPoints.ofNobody(folder)));
    return images;
  }
}
