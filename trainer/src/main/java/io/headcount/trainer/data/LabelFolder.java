package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Images with a label PNG each, in which every instance has its own value: {@code a_label.png}
 * beside {@code a_rgb.jpg} or {@code a.jpg}, or {@code masks/a.png} beside {@code images/a.jpg}.
 */
final class LabelFolder implements Dataset {
  private static final Pattern LABEL = Pattern.compile("[_.-](labels?|masks?|instances?|gt)$");
  private static final Pattern PHOTO = Pattern.compile("[_.-](rgb|image|img)$");
  // The leaf challenge ships these beside its photos.
  private static final Pattern EXTRA = Pattern.compile("_(fg|centers)$");

  private final SortedMap<String, List<Path>> photos = new TreeMap<>();
  private final SortedMap<String, List<Path>> labels = new TreeMap<>();
  private final List<String> names;

  private LabelFolder(Path folder) {
    for (Path file : images(folder, "", "images")) {
      String stem = FileNames.fold(FileNames.stem(file));
      if (LABEL.matcher(stem).find()) {
        add(labels, file);
      } else if (!EXTRA.matcher(stem).find()) {
        add(photos, file);
      }
    }
    images(folder, "labels", "masks").forEach(file -> add(labels, file));
    names = Stream.concat(photos.keySet().stream(), labels.keySet().stream()).distinct().toList();
  }

  /** Nothing if the folder has no label images. */
  static Optional<Dataset> open(Path folder) {
    LabelFolder dataset = new LabelFolder(folder);
    return dataset.labels.isEmpty() ? Optional.empty() : Optional.of(dataset);
  }

  @Override
  public int size() {
    return names.size();
  }

  @Override
  public String name(int index) {
    return names.get(index);
  }

  @Override
  public Sample load(int index) {
    String name = names.get(index);
    List<Path> photo = photos.getOrDefault(name, List.of());
    List<Path> label = labels.getOrDefault(name, List.of());
    requirePair(photo, label);
    Picture picture = ImageDecoder.read(photo.get(0));
    LabelImage image = LabelImage.read(label.get(0), picture);
    Mask ignored = Mask.empty(picture.width(), picture.height());
    List<Mask> instances = new ArrayList<>();
    for (Map.Entry<Integer, Mask> region : image.regions().entrySet()) {
      if (image.colourOf(region.getKey()) == LabelImage.VOID_COLOUR) {
        ignored = region.getValue();
      } else {
        instances.add(region.getValue());
      }
    }
    return new Sample(name, picture, instances, ignored);
  }

  private static void requirePair(List<Path> photo, List<Path> label) {
    if (photo.isEmpty()) {
      throw new BadInputException(label.get(0) + " has no image of the same name.");
    }
    if (label.isEmpty()) {
      throw new BadInputException(photo.get(0) + " has no label image.");
    }
    List<Path> rivals = photo.size() > 1 ? photo : label;
    if (rivals.size() > 1) {
      throw new BadInputException(rivals.get(0) + " and " + rivals.get(1) + " share a name.");
    }
    if (FileNames.extension(label.get(0)).startsWith("j")) {
      throw new BadInputException(label.get(0) + " is a JPEG, which smears labels; export a PNG.");
    }
  }

  private static void add(Map<String, List<Path>> files, Path file) {
    String stem = FileNames.fold(FileNames.stem(file));
    String name = PHOTO.matcher(LABEL.matcher(stem).replaceFirst("")).replaceFirst("");
    files.computeIfAbsent(name, unused -> new ArrayList<>()).add(file);
  }

  private static List<Path> images(Path folder, String... places) {
    return Stream.of(places)
        .map(folder::resolve)
        .filter(Files::isDirectory)
        .flatMap(place -> FileNames.list(place).stream())
        .filter(ImageDecoder::hasImageExtension)
        .toList();
  }
}
