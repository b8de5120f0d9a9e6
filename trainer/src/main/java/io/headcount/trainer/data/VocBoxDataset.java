package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Pascal VOC's boxes: an XML file for each image, in a VOC tree or beside the image. */
final class VocBoxDataset implements Dataset {
  private static final String LABELS = "Annotations";

  private final List<Path> files;
  private final ImageFinder photos;
  private final Set<String> wanted;

  private VocBoxDataset(Path root, List<Path> files, String category) {
    this.files = files;
    photos =
        new ImageFinder(
            Stream.of(
                    root.resolve("JPEGImages"),
                    root.resolve("images"),
                    root,
                    FileNames.parent(root).resolve("JPEGImages"),
                    FileNames.parent(root).resolve("images"))
                .filter(Files::isDirectory)
                .toList());
    Map<String, String> names = new TreeMap<>();
    for (Path file : files) {
      read(file).children("object").forEach(one -> names.put(one.text("name"), one.text("name")));
    }
    wanted = Categories.wanted(names, category, root);
  }

  static boolean isRoot(Path folder) {
    return Files.isDirectory(folder.resolve(LABELS));
  }

  /** The images of a tree that have these names. */
  static Dataset of(Path root, List<String> names, String category) {
    return new VocBoxDataset(
        root,
        names.stream()
            // The split of one class, such as person_val.txt, has a flag after each name.
            .map(
                name ->
                    root.resolve(LABELS).resolve(name.replaceFirst("\\s+(-?1|0)$", "") + ".xml"))
            .toList(),
        category);
  }

  /** Nothing unless the folder, or its folder of annotations, holds XML files. */
  static Optional<Dataset> ofFolder(Path folder, String category) {
    List<Path> files =
        Stream.of(LABELS, "annotations", "")
            .map(inner -> xmlIn(folder.resolve(inner)))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    return files.isEmpty()
        ? Optional.empty()
        : Optional.of(new VocBoxDataset(folder, files, category));
  }

  private static List<Path> xmlIn(Path folder) {
    return FileNames.list(folder).stream()
        .filter(file -> FileNames.extension(file).equals("xml"))
        .toList();
  }

  private static Xml read(Path file) {
    Xml labels = Xml.read(file);
    if (!labels.element().getTagName().equals("annotation")) {
      throw new BadInputException(
          file + " is not a VOC annotation; give CVAT's XML of points as --points.");
    }
    return labels;
  }

  @Override
  public int size() {
    return files.size();
  }

  @Override
  public String name(int index) {
    return FileNames.stem(files.get(index));
  }

  @Override
  public Sample load(int index) {
    Xml labels = read(files.get(index));
    // Files are often renamed after labelling, so the name inside comes last.
    Picture picture =
        ImageDecoder.read(
            photos
                .find(name(index))
                .or(() -> photos.find(labels.text("filename")))
                .orElseGet(() -> photos.require(name(index))));
    checkSize(labels, new ImageSize(picture.width(), picture.height()));
    List<Mask> instances = new ArrayList<>();
    List<Mask> difficult = new ArrayList<>();
    for (Xml object : labels.children("object")) {
      if (wanted.contains(object.text("name"))) {
        (object.text("difficult").equals("1") ? difficult : instances).add(box(object, picture));
      }
    }
    return Sample.of(name(index), picture, instances, difficult, true);
  }

  private static void checkSize(Xml labels, ImageSize actual) {
    for (Xml size : labels.children("size")) {
      ImageSize declared = new ImageSize((int) size.number("width"), (int) size.number("height"));
      if (declared.width() > 0 && !declared.equals(actual)) {
        throw new BadInputException(
            labels.file() + ": its image is " + actual + " upright, not " + declared + ".");
      }
    }
  }

  /** VOC counts pixels from 1, and a box holds both of its ends. */
  private static Mask box(Xml object, Picture picture) {
    Xml box =
        object.children("bndbox").stream()
            .findFirst()
            .orElseThrow(() -> new BadInputException(object.file() + ": an object has no bndbox."));
    return CocoPolygon.box(
        box.number("xmin") - 1,
        box.number("ymin") - 1,
        box.number("xmax"),
        box.number("ymax"),
        picture.width(),
        picture.height());
  }
}
