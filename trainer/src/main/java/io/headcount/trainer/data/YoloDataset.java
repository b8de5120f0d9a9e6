package io.headcount.trainer.data;

import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * YOLO's layout: for {@code images/a.jpg}, {@code labels/a.txt} has a line for each instance, with
 * its class's number and its box or its corners as fractions. No such file means nobody.
 */
final class YoloDataset implements Dataset {
  private static final List<String> SETTINGS = List.of("data.yaml", "dataset.yaml", "data.yml");
  private static final List<String> SPLITS = List.of("train", "val", "test");
  private static final int LEVELS_SEARCHED = 3;
  private static final int FEWEST_IN_A_BOX = 5;
  private static final int FEWEST_IN_A_POLYGON = 7;

  /** Tools let a corner stray a little past the edge. */
  private static final double SLACK = 0.1;

  private final List<Path> images;
  private final Set<String> wanted;

  private YoloDataset(Path source, List<Path> images, Map<?, ?> settings, String category) {
    this.images = images;
    Map<String, String> names = new LinkedHashMap<>();
    if (settings.get("names") instanceof List<?> list) {
      list.forEach(name -> names.put(Integer.toString(names.size()), String.valueOf(name)));
    } else if (settings.get("names") instanceof Map<?, ?> map) {
      map.forEach((id, name) -> names.put(String.valueOf(id), String.valueOf(name)));
    } else {
      // COCO's first class, in YOLO's numbering.
      names.put("0", Datasets.PERSON);
    }
    wanted = Categories.wanted(names, category, source);
  }

  /** Opens a data.yaml, which must have one split only, lest training get validation images. */
  static Dataset ofSettings(Path file, String category) {
    Map<?, ?> settings = read(file);
    List<Path> folders =
        SPLITS.stream()
            .map(settings::get)
            .filter(Objects::nonNull)
            .flatMap(split -> split instanceof List<?> list ? list.stream() : Stream.of(split))
            .flatMap(split -> locate(file, settings, String.valueOf(split)).stream())
            .distinct()
            .toList();
    if (folders.size() != 1) {
      throw new BadInputException(
          folders.isEmpty()
              ? file + " names no folder of images that exists, under train, val or test."
              : file
                  + " has several splits; name the folder of one, such as "
                  + folders.get(0)
                  + ".");
    }
    return new YoloDataset(file, imagesIn(folders.get(0)), settings, category);
  }

  /** Nothing unless the folder has a data.yaml, or images with such labels. */
  static Optional<Dataset> ofFolder(Path folder, String category) {
    List<Path> images = imagesIn(folder);
    if (images.stream().noneMatch(image -> Files.isRegularFile(labelsOf(image)))) {
      return settingsIn(folder).map(file -> ofSettings(file, category));
    }
    Map<?, ?> settings =
        Stream.iterate(folder, FileNames::parent)
            .limit(LEVELS_SEARCHED)
            .flatMap(place -> namesIn(place).stream())
            .findFirst()
            .orElse(Map.of());
    return Optional.of(new YoloDataset(folder, images, settings, category));
  }

  private static Optional<Path> settingsIn(Path folder) {
    return SETTINGS.stream().map(folder::resolve).filter(Files::isRegularFile).findFirst();
  }

  private static Optional<Map<?, ?>> namesIn(Path folder) {
    Path list = folder.resolve("classes.txt");
    return Files.isRegularFile(list)
        ? Optional.of(Map.of("names", TextFiles.read(list).lines().toList()))
        : settingsIn(folder).map(YoloDataset::read);
  }

  private static Map<?, ?> read(Path file) {
    try {
      if (new Load(LoadSettings.builder().build()).loadFromString(TextFiles.read(file))
          instanceof Map<?, ?> settings) {
        return settings;
      }
      throw new BadInputException(file + " is not a YOLO data.yaml: it has no names and splits.");
    } catch (YamlEngineException e) {
      throw new BadInputException(file + " is not valid YAML; check its indents and brackets.", e);
    }
  }

  /** Exports name folders of the machine that made them, or one level too high. */
  private static Optional<Path> locate(Path file, Map<?, ?> settings, String split) {
    Path beside = FileNames.parent(file);
    String path = split.replace('\\', '/');
    return Stream.of(
            beside.resolve(path.replaceFirst("^\\.\\./", "")),
            beside.resolve(Objects.toString(settings.get("path"), "")).resolve(path))
        .filter(Files::isDirectory)
        .map(Path::normalize)
        .findFirst();
  }

  private static List<Path> imagesIn(Path folder) {
    Path inner = folder.resolve("images");
    return FileNames.list(Files.isDirectory(inner) ? inner : folder).stream()
        .filter(ImageDecoder::hasImageExtension)
        .toList();
  }

  /** The last folder named images becomes labels; with none, the labels lie beside the image. */
  private static Path labelsOf(Path image) {
    String name = FileNames.stem(image) + ".txt";
    Path folder = FileNames.parent(image.toAbsolutePath().normalize());
    for (Path above = folder; above != null; above = above.getParent()) {
      if (above.endsWith("images") && Files.isDirectory(above.resolveSibling("labels"))) {
        return above.resolveSibling("labels").resolve(above.relativize(folder)).resolve(name);
      }
    }
    return folder.resolve(name);
  }

  @Override
  public int size() {
    return images.size();
  }

  @Override
  public String name(int index) {
    return FileNames.name(images.get(index));
  }

  @Override
  public Sample load(int index) {
    Picture picture = ImageDecoder.read(images.get(index));
    Path file = labelsOf(images.get(index));
    List<String> lines = Files.exists(file) ? TextFiles.read(file).lines().toList() : List.of();
    List<Mask> instances = new ArrayList<>();
    boolean boxed = false;
    for (int line = 0; line < lines.size(); line++) {
      try {
        if (!lines.get(line).isBlank()) {
          double[] numbers = numbers(lines.get(line));
          if (wanted.contains(Long.toString((long) numbers[0]))) {
            instances.add(instance(numbers, picture));
            boxed |= numbers.length < FEWEST_IN_A_POLYGON;
          }
        }
      } catch (BadInputException e) {
        throw new BadInputException(file + ", line " + (line + 1) + ": " + e.getMessage(), e);
      }
    }
    return Sample.of(name(index), picture, instances, List.of(), boxed);
  }

  private static double[] numbers(String line) {
    try {
      return Arrays.stream(line.replace('\u00a0', ' ').strip().split("\\s+")) // a no-break space
          .mapToDouble(word -> Double.parseDouble(word.replace(',', '.')))
          .toArray();
    } catch (NumberFormatException e) {
      throw new BadInputException("This is not a class number followed by coordinates.", e);
    }
  }

  private static Mask instance(double[] numbers, Picture picture) {
    if (numbers.length < FEWEST_IN_A_BOX) {
      throw new BadInputException("A box needs four numbers: its centre, width and height.");
    }
    // A prediction's line ends with its confidence.
    double[] at = Arrays.copyOfRange(numbers, 1, 1 + (numbers.length - 1) / 2 * 2);
    if (!Arrays.stream(at).allMatch(share -> share >= -SLACK && share <= 1 + SLACK)) {
      throw new BadInputException("Coordinates must be fractions from 0 to 1, not pixels.");
    }
    int width = picture.width();
    int height = picture.height();
    Arrays.setAll(at, i -> at[i] * (i % 2 == 0 ? width : height));
    return numbers.length < FEWEST_IN_A_POLYGON
        ? CocoPolygon.box(
            at[0] - at[2] / 2,
            at[1] - at[3] / 2,
            at[0] + at[2] / 2,
            at[1] + at[3] / 2,
            width,
            height)
        : CocoPolygon.fill(at, width, height);
  }
}
