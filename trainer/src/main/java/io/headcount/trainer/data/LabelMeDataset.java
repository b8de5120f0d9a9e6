package io.headcount.trainer.data;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** LabelMe's files: one JSON for each image, whose shapes of one group are one instance. */
final class LabelMeDataset implements Dataset {
  private static final String IGNORE = "__ignore__";
  private static final int CIRCLE_CORNERS = 32;

  private final List<Path> files;
  private final Set<String> wanted;

  LabelMeDataset(Path source, List<Path> files, String category) {
    this.files = files;
    Map<String, String> names = new TreeMap<>();
    for (Path file : files) {
      CocoFile.scan(file, Map.of("shapes", shape -> names.put(label(shape), label(shape))));
    }
    names.remove(IGNORE);
    wanted = Categories.wanted(names, category, source);
  }

  /** Whether a JSON file is an object with a list of shapes, before any list of images. */
  static boolean isLabelMe(Path file) {
    try (JsonParser parser = CocoFile.JSON.createParser(TextFiles.open(file))) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        if (Set.of("shapes", "images", "annotations").contains(parser.currentName())) {
          return parser.currentName().equals("shapes");
        }
        parser.nextToken();
        parser.skipChildren();
      }
      return false;
    } catch (IOException unreadable) {
      return false;
    }
  }

  @Override
  public int size() {
    return files.size();
  }

  @Override
  public String name(int index) {
    return FileNames.name(files.get(index));
  }

  @Override
  public Sample load(int index) {
    Path file = files.get(index);
    try {
      JsonNode labels = CocoFile.JSON.readTree(TextFiles.read(file));
      Picture picture = picture(file, labels);
      ImageSize size = new ImageSize(picture.width(), picture.height());
      ImageSize declared =
          new ImageSize(labels.path("imageWidth").asInt(), labels.path("imageHeight").asInt());
      if (declared.width() > 0 && !declared.equals(size)) {
        throw new BadInputException("its image is " + size + " upright, not " + declared + ".");
      }
      return sample(name(index), picture, labels.path("shapes"));
    } catch (JsonProcessingException | BadInputException | IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private Sample sample(String name, Picture picture, JsonNode shapes) {
    int width = picture.width();
    int height = picture.height();
    Map<Object, List<Mask>> groups = new LinkedHashMap<>();
    List<Mask> ignored = new ArrayList<>();
    for (JsonNode shape : shapes) {
      if (label(shape).equals(IGNORE)) {
        ignored.add(mask(shape, width, height));
      } else if (wanted.contains(label(shape))) {
        Object group = shape.hasNonNull("group_id") ? shape.get("group_id") : new Object();
        groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(mask(shape, width, height));
      }
    }
    return Sample.of(
        name,
        picture,
        groups.values().stream().map(parts -> Mask.union(width, height, parts)).toList(),
        ignored,
        false);
  }

  private static Picture picture(Path file, JsonNode labels) {
    Path folder = FileNames.parent(file);
    ImageFinder finder =
        new ImageFinder(List.of(folder, FileNames.parent(folder).resolve("images")));
    String name = labels.path("imagePath").asText(FileNames.stem(file));
    Optional<Path> image = finder.find(name).or(() -> finder.find(FileNames.stem(file)));
    return image.isEmpty() && labels.hasNonNull("imageData")
        ? ImageDecoder.decode(Base64.getMimeDecoder().decode(labels.get("imageData").asText()))
        : ImageDecoder.read(image.orElseGet(() -> finder.require(name)));
  }

  private static Mask mask(JsonNode shape, int width, int height) {
    double[] at =
        shape
            .path("points")
            .valueStream()
            .flatMap(JsonNode::valueStream)
            .mapToDouble(number -> number.asDouble(Double.NaN))
            .toArray();
    String kind = shape.path("shape_type").asText("polygon");
    if (kind.equals("polygon") || (kind.equals("rectangle") && at.length == 8)) {
      return CocoPolygon.fill(at, width, height);
    }
    if (kind.equals("rectangle") && at.length == 4) {
      return CocoPolygon.box(at[0], at[1], at[2], at[3], width, height);
    }
    if (kind.equals("circle") && at.length == 4) {
      double radius = Math.hypot(at[2] - at[0], at[3] - at[1]);
      double[] corners = new double[2 * CIRCLE_CORNERS];
      // An odd place is a y, for which the cosine lags a quarter turn.
      Arrays.setAll(
          corners,
          i ->
              at[i % 2]
                  + radius * Math.cos(Math.PI * ((i - i % 2.0) / CIRCLE_CORNERS - i % 2 / 2.0)));
      return CocoPolygon.fill(corners, width, height);
    }
    if (kind.equals("mask") && at.length == 4) {
      return pasted(shape.path("mask").asText(), (int) at[0], (int) at[1], width, height);
    }
    throw new BadInputException(
        "a shape of the kind " + kind + " outlines nothing; draw a polygon.");
  }

  private static Mask pasted(String png, int left, int top, int width, int height) {
    Picture patch = ImageDecoder.decode(Base64.getMimeDecoder().decode(png));
    byte[] pixels = new byte[patch.width() * patch.height()];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = patch.bgr()[3 * i];
    }
    return Mask.of(width, height, new Box(left, top, patch.width(), patch.height()), pixels);
  }

  private static String label(JsonNode shape) {
    return shape.path("label").asText().strip();
  }
}
