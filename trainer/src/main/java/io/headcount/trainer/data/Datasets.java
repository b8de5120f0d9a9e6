package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Picture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Opens, joins and checks data sets. */
public final class Datasets {
  public static final String PERSON = "person";

  private Datasets() {}

  /**
   * Opens a COCO JSON file, a VOC split file, a YOLO data.yaml, or a folder that holds any of
   * those, LabelMe files or images with label PNGs.
   *
   * @param category the class to keep, in the formats that have classes
   */
  public static Dataset open(Path path, String category) {
    Dataset dataset = recognise(path, category);
    if (dataset.size() == 0) {
      throw new BadInputException(path + " lists no images.");
    }
    return dataset;
  }

  /** The images of all the data sets, one after the other. */
  public static Dataset concat(List<Dataset> parts) {
    return new Concatenation(List.copyOf(parts));
  }

  /** At most {@code limit} images, evenly spaced. */
  public static Dataset sample(Dataset dataset, int limit) {
    return limit >= dataset.size() ? dataset : new EvenSample(dataset, limit);
  }

  /** The pictures of {@link #sample}, read as they are needed. */
  public static Stream<Picture> pictures(Dataset dataset, int limit) {
    Dataset sample = sample(dataset, limit);
    return IntStream.range(0, sample.size()).mapToObj(index -> sample.load(index).picture());
  }

  /**
   * Reads every image and label once, so that a fault shows now and not hours into training.
   *
   * @return the number of instances
   * @throws BadInputException naming each faulty file, or if nothing is labelled
   */
  public static long check(Dataset dataset) {
    return check(dataset, sample -> {});
  }

  /** The same, for training on outlines. */
  public static long checkOutlines(Dataset dataset) {
    return check(
        dataset,
        sample -> {
          if (sample.boxed()) {
            throw new BadInputException(
                sample.name()
                    + " has boxes, which outline nothing; export polygons or masks, or train the"
                    + " preset crowd or scorer.");
          }
        });
  }

  private static long check(Dataset dataset, Consumer<Sample> rule) {
    LongAdder instances = new LongAdder();
    FaultyImagesException.check(
        dataset.size(),
        index -> {
          Sample sample = dataset.load(index);
          rule.accept(sample);
          instances.add(sample.instances().size());
        });
    if (instances.sum() == 0) {
      throw new BadInputException(
          "None of the " + dataset.size() + " images has a labelled instance of the category.");
    }
    return instances.sum();
  }

  private static Dataset recognise(Path path, String category) {
    if (!Files.exists(path)) {
      throw new BadInputException("There is no data set at " + path + ".");
    }
    if (Files.isDirectory(path)) {
      return recogniseFolder(path, category);
    }
    return switch (FileNames.extension(path)) {
      case "json" ->
          LabelMeDataset.isLabelMe(path)
              ? new LabelMeDataset(path, List.of(path), category)
              : CocoDataset.open(path, category);
      case "yaml", "yml" -> YoloDataset.ofSettings(path, category);
      case "txt" -> VocDataset.openSplit(path, category);
      default ->
          throw new BadInputException(
              path
                  + " is not a COCO .json file, a VOC split .txt file, a YOLO data.yaml or a folder of labels.");
    };
  }

  private static Dataset recogniseFolder(Path folder, String category) {
    if (VocDataset.isRoot(folder)) {
      return VocDataset.openAll(folder, category);
    }
    Optional<Dataset> labelled = LabelFolder.open(folder);
    if (labelled.isPresent()) {
      return labelled.get();
    }
    List<Path> exports = CocoDataset.filesIn(folder);
    if (exports.stream().anyMatch(LabelMeDataset::isLabelMe)) {
      return new LabelMeDataset(folder, exports, category);
    }
    Optional<Dataset> yolo = YoloDataset.ofFolder(folder, category);
    if (yolo.isPresent()) {
      return yolo.get();
    }
    if (exports.size() == 1) {
      return CocoDataset.open(exports.get(0), category);
    }
    Optional<Dataset> boxes = VocBoxDataset.ofFolder(folder, category);
    if (boxes.isPresent()) {
      return boxes.get();
    }
    throw new BadInputException(
        exports.isEmpty()
            ? folder
                + " holds no COCO, LabelMe or YOLO labels, no VOC tree and no label PNGs such as a_label.png."
            : folder + " holds several JSON files; name one, such as " + exports.get(0) + ".");
  }

  private record EvenSample(Dataset whole, int size) implements Dataset {
    @Override
    public Sample load(int index) {
      return whole.load(inWhole(index));
    }

    @Override
    public String name(int index) {
      return whole.name(inWhole(index));
    }

    private int inWhole(int index) {
      return (int) ((long) index * whole.size() / size);
    }
  }

  private record Concatenation(List<Dataset> parts) implements Dataset {
    @Override
    public int size() {
      return parts.stream().mapToInt(Dataset::size).sum();
    }

    @Override
    public Sample load(int index) {
      return inPart(index, Dataset::load);
    }

    @Override
    public String name(int index) {
      return inPart(index, Dataset::name);
    }

    private <T> T inPart(int index, BiFunction<Dataset, Integer, T> read) {
      int rest = index;
      for (Dataset part : parts) {
        if (rest < part.size()) {
          return read.apply(part, rest);
        }
        rest -= part.size();
      }
      throw new IndexOutOfBoundsException(index);
    }
  }
}
