package io.headcount.trainer.data;

import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Pascal VOC tree: one image numbers the objects, and another gives each pixel's class. */
final class VocDataset implements Dataset {
  private static final String PHOTOS = "JPEGImages";
  private static final String OBJECTS = "SegmentationObject";
  private static final String CLASSES = "SegmentationClass";

  private final List<String> names;
  private final VocClass wanted;
  private final ImageFinder photos;
  private final ImageFinder objects;
  private final ImageFinder classes;

  private VocDataset(Path root, List<String> names, String category) {
    this.names = names;
    wanted = VocClass.named(category, root);
    photos = new ImageFinder(List.of(root.resolve(PHOTOS)));
    objects = labelsIn(root, OBJECTS);
    classes = labelsIn(root, CLASSES);
  }

  static boolean isRoot(Path folder) {
    return Files.isDirectory(folder.resolve(OBJECTS));
  }

  /**
   * The images that a file such as {@code ImageSets/Segmentation/val.txt} lists. A split in {@code
   * ImageSets/Main}, or of a tree without masks, gives their boxes.
   */
  static Dataset openSplit(Path split, String category) {
    Path root =
        Stream.iterate(FileNames.parent(split), FileNames::parent)
            .limit(3)
            .filter(folder -> isRoot(folder) || VocBoxDataset.isRoot(folder))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        split
                            + " is not in a VOC tree: no "
                            + OBJECTS
                            + " or Annotations folder lies beside or above it."));
    List<String> names =
        TextFiles.read(split).lines().map(String::strip).filter(name -> !name.isEmpty()).toList();
    boolean ofBoxes = FileNames.parent(split).endsWith("Main") && VocBoxDataset.isRoot(root);
    return ofBoxes || !isRoot(root)
        ? VocBoxDataset.of(root, names, category)
        : new VocDataset(root, names, category);
  }

  /** Every image of the tree that has labels. */
  static Dataset openAll(Path root, String category) {
    List<String> names =
        labelFolders(root, OBJECTS).stream()
            .flatMap(folder -> FileNames.list(folder).stream())
            .filter(ImageDecoder::hasImageExtension)
            .map(FileNames::stem)
            .distinct()
            .toList();
    return new VocDataset(root, names, category);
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
    Picture picture =
        ImageDecoder.read(photos.find(name + ".jpg").orElseGet(() -> photos.require(name)));
    LabelImage classImage = LabelImage.read(labels(classes, name), picture);
    Mask ofClass = Mask.empty(picture.width(), picture.height());
    for (Map.Entry<Integer, Mask> region : classImage.regions().entrySet()) {
      if (wanted.matches(classImage, region.getKey())) {
        ofClass = region.getValue();
      }
    }
    LabelImage objectImage = LabelImage.read(labels(objects, name), picture);
    int voidLabel = objectImage.isColour() ? LabelImage.VOID_COLOUR : LabelImage.VOID_INDEX;
    Mask ignored = Mask.empty(picture.width(), picture.height());
    List<Mask> instances = new ArrayList<>();
    for (Map.Entry<Integer, Mask> region : objectImage.regions().entrySet()) {
      Mask object = region.getValue();
      if (region.getKey() == voidLabel) {
        ignored = object;
      } else if (2 * object.intersection(ofClass) > object.area()) {
        instances.add(object);
      }
    }
    return new Sample(name, picture, instances, ignored);
  }

  private static Path labels(ImageFinder finder, String name) {
    return finder.find(name + ".png").orElseGet(() -> finder.require(name));
  }

  private static ImageFinder labelsIn(Path root, String folder) {
    return new ImageFinder(labelFolders(root, folder));
  }

  // Older Labelme keeps NumPy arrays under VOC's names and the images under these with "PNG" added.
  private static List<Path> labelFolders(Path root, String folder) {
    return List.of(root.resolve(folder), root.resolve(folder + "PNG"));
  }
}
