package io.headcount.trainer.data;

import com.fasterxml.jackson.databind.JsonNode;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A COCO JSON file and its images. Images without the category stay in, as negatives. */
final class CocoDataset implements Dataset {

  /** The declared size is 0x0 where the file leaves it out. */
  private record Image(String name, ImageSize declared) {}

  private final Path file;
  private final List<Image> images = new ArrayList<>();
  private final AnnotationStore annotations;
  private final ImageFinder finder;

  private CocoDataset(Path file, String category) throws IOException {
    this.file = file;
    finder = new ImageFinder(imageFolders(file));
    Map<String, Integer> indexOfId = new HashMap<>();
    Map<String, String> categories = new LinkedHashMap<>();
    CocoFile.scan(
        file,
        Map.of(
            "images",
            image -> addImage(image, indexOfId),
            "categories",
            entry -> categories.put(CocoFile.id(entry.path("id")), entry.path("name").asText())));
    Predicate<String> wanted = wanted(categories, category);
    try (AnnotationStore.Builder store = new AnnotationStore.Builder(images.size())) {
      CocoFile.Visitor keep =
          annotation -> {
            if (wanted.test(known(annotation, "category_id", categories))) {
              store.add(imageOf(annotation, indexOfId), annotation);
            }
          };
      CocoFile.scan(file, Map.of("annotations", keep));
      annotations = store.build();
    }
  }

  static Dataset open(Path file, String category) {
    try {
      return new CocoDataset(file, category);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot index " + file + " in the temporary folder", e);
    }
  }

  /** The JSON files where tools put their export, given the export's folder. */
  static List<Path> filesIn(Path folder) {
    return Stream.of(folder, folder.resolve("annotations"))
        .flatMap(place -> FileNames.list(place).stream())
        .filter(candidate -> FileNames.extension(candidate).equals("json"))
        .toList();
  }

  @Override
  public int size() {
    return images.size();
  }

  @Override
  public String name(int index) {
    return images.get(index).name();
  }

  @Override
  public Sample load(int index) {
    Image image = images.get(index);
    Path path = finder.require(image.name());
    Picture picture = ImageDecoder.read(path);
    int width = picture.width();
    int height = picture.height();
    ImageSize actual = new ImageSize(width, height);
    if (image.declared().width() > 0
        && !image.declared().equals(actual)
        && !fitsOnlyUpright(index, image.declared(), actual)) {
      throw new BadInputException(
          path
              + " is "
              + actual
              + " upright, but "
              + file
              + " labels it as "
              + image.declared()
              + ".");
    }
    List<Mask> instances = new ArrayList<>();
    List<Mask> crowds = new ArrayList<>();
    boolean boxed = false;
    for (CocoAnnotation annotation : annotations.of(index)) {
      boxed |= annotation.isBox() && !annotation.isCrowd();
      try {
        (annotation.isCrowd() ? crowds : instances).add(annotation.mask(width, height));
      } catch (BadInputException e) {
        throw new BadInputException(
            path + ", annotation " + annotation.id() + " in " + file + ": " + e.getMessage(), e);
      }
    }
    return Sample.of(image.name(), picture, instances, crowds, boxed);
  }

  /**
   * Label Studio states a photo's size from before its EXIF turn. Its polygons are on the upright
   * photo all the same, which shows if they would leave the other.
   */
  private boolean fitsOnlyUpright(int index, ImageSize declared, ImageSize upright) {
    if (declared.width() != upright.height() || declared.height() != upright.width()) {
      return false;
    }
    List<double[]> polygons =
        annotations.of(index).stream().flatMap(one -> one.polygons().stream()).toList();
    return annotations.of(index).isEmpty()
        || (polygons.stream().allMatch(corners -> CocoPolygon.liesIn(corners, upright))
            && !polygons.stream().allMatch(corners -> CocoPolygon.liesIn(corners, declared)));
  }

  private void addImage(JsonNode image, Map<String, Integer> indexOfId) {
    String id = CocoFile.id(image.path("id"));
    String name = image.path("file_name").asText(image.path("coco_url").asText("")).strip();
    if (name.isEmpty()) {
      throw new BadInputException("Image " + id + " in " + file + " has no file_name.");
    }
    if (indexOfId.put(id, images.size()) != null) {
      throw new BadInputException(file + " gives the id " + id + " to more than one image.");
    }
    images.add(
        new Image(name, new ImageSize(image.path("width").asInt(), image.path("height").asInt())));
  }

  private int imageOf(JsonNode annotation, Map<String, Integer> indexOfId) {
    return indexOfId.getOrDefault(known(annotation, "image_id", indexOfId), 0);
  }

  /** The id in an annotation's field, which must be one that the file declares. */
  private String known(JsonNode annotation, String field, Map<String, ?> declared) {
    String id = CocoFile.id(annotation.path(field));
    if (!declared.containsKey(id)) {
      throw new BadInputException(
          "Annotation %s in %s has the %s \"%s\", which the file does not list."
              .formatted(new CocoAnnotation(annotation).id(), file, field, id));
    }
    return id;
  }

  private Predicate<String> wanted(Map<String, String> categories, String category) {
    if (images.isEmpty() || categories.isEmpty()) {
      throw new BadInputException(file + " is not a COCO file: it lists no images or categories.");
    }
    return Categories.wanted(categories, category, file)::contains;
  }

  /** Where COCO itself, CVAT, Label Studio, Roboflow and FiftyOne put the images. */
  private static List<Path> imageFolders(Path file) {
    Path beside = FileNames.parent(file);
    Path above = FileNames.parent(beside);
    String split = FileNames.stem(file).replaceFirst("^(instances|person_keypoints)_", "");
    return Stream.of(
            beside.resolve(split),
            beside.resolve("images").resolve(split),
            beside.resolve("images"),
            beside.resolve("data"),
            beside,
            above.resolve(split),
            above.resolve("images").resolve(split),
            above.resolve("images"),
            above)
        .filter(Files::isDirectory)
        .toList();
  }
}
