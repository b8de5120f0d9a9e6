package io.headcount.trainer.data;

import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How one class appears in a VOC tree's class images: by its index, or by its colour. */
record VocClass(int index, int colour) {
  private static final List<String> PASCAL =
      List.of(
          ("background aeroplane bicycle bird boat bottle bus car cat chair cow diningtable dog "
                  + "horse motorbike person pottedplant sheep sofa train tvmonitor")
              .split(" "));
  private static final Pattern COLOUR = Pattern.compile(":\\s*(\\d{1,3}),(\\d{1,3}),(\\d{1,3})");

  /** Looks the class up in CVAT's or Labelme's list if the tree has one, else in Pascal's. */
  static VocClass named(String name, Path root) {
    List<String> lines =
        Stream.of("labelmap.txt", "class_names.txt")
            .map(root::resolve)
            .filter(Files::isRegularFile)
            .findFirst()
            .map(VocClass::entries)
            .orElse(PASCAL);
    List<String> names = lines.stream().map(line -> line.split(":", 2)[0].strip()).toList();
    for (int index = 0; index < names.size(); index++) {
      if (names.get(index).equalsIgnoreCase(name)) {
        return new VocClass(index, colour(lines.get(index), index));
      }
    }
    throw new BadInputException(
        root
            + " has no class \""
            + name
            + "\"; choose one with --category ("
            + String.join(", ", names)
            + ").");
  }

  boolean matches(LabelImage image, int label) {
    return label == (image.isColour() ? colour : index);
  }

  private static List<String> entries(Path file) {
    return TextFiles.read(file)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  private static int colour(String line, int index) {
    Matcher given = COLOUR.matcher(line);
    boolean isGiven = given.find();
    int rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
      rgb =
          rgb << 8
              | (isGiven ? Integer.parseInt(given.group(channel + 1)) : pascal(index, channel));
    }
    return rgb;
  }

  // Pascal's palette deals the bits of the index out to red, green and blue, from the top down.
  private static int pascal(int index, int channel) {
    int value = 0;
    for (int round = 0; round < 3; round++) {
      value |= (index >> (3 * round + channel) & 1) << (7 - round);
    }
    return value;
  }
}
