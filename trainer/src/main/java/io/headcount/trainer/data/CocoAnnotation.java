package io.headcount.trainer.data;

import com.fasterxml.jackson.databind.JsonNode;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.CocoRle;
import io.headcount.imaging.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One entry of a COCO file's {@code annotations}. */
record CocoAnnotation(JsonNode json) {
  String id() {
    return json.path("id").asText("without an id");
  }

  boolean isCrowd() {
    JsonNode flag = json.path("iscrowd");
    // CVAT, known by this attribute, sets the flag on every mask that was painted with its brush.
    return (flag.asBoolean() || flag.asInt() != 0) && !json.path("attributes").has("occluded");
  }

  boolean isBox() {
    JsonNode shape = json.path("segmentation");
    return !shape.has("counts") && (!shape.isArray() || shape.isEmpty());
  }

  Mask mask(int width, int height) {
    JsonNode shape = json.path("segmentation");
    if (shape.has("counts")) {
      return runLengths(shape, width, height);
    }
    if (isBox()) {
      double[] box = coordinates(json.path("bbox"));
      if (box.length != 4) {
        throw new BadInputException("It has neither a segmentation nor a bbox of four numbers.");
      }
      if (box[2] < 0 || box[3] < 0) {
        throw new BadInputException("Its bbox must be left, top, width and height.");
      }
      return CocoPolygon.box(box[0], box[1], box[0] + box[2], box[1] + box[3], width, height);
    }
    List<Mask> parts = new ArrayList<>();
    for (JsonNode part : parts()) {
      parts.add(
          part.has("counts")
              ? runLengths(part, width, height)
              : CocoPolygon.fill(coordinates(part), width, height));
    }
    return parts.size() == 1 ? parts.get(0) : Mask.union(width, height, parts);
  }

  /** The corners of each part that is a polygon. */
  List<double[]> polygons() {
    return parts().stream().filter(JsonNode::isArray).map(CocoAnnotation::coordinates).toList();
  }

  private List<JsonNode> parts() {
    JsonNode shape = json.path("segmentation");
    JsonNode first = shape.path(0);
    boolean onePolygon = first.isValueNode() || (first.size() == 2 && first.path(0).isValueNode());
    return onePolygon || !shape.isArray() ? List.of(shape) : shape.valueStream().toList();
  }

  private static Mask runLengths(JsonNode rle, int width, int height) {
    int rows = rle.path("size").path(0).asInt(height);
    int columns = rle.path("size").path(1).asInt(width);
    if (rows != height || columns != width) {
      throw new BadInputException(
          "Its mask is "
              + columns
              + "x"
              + rows
              + " but the image is "
              + width
              + "x"
              + height
              + ".");
    }
    JsonNode counts = rle.path("counts");
    return counts.isArray()
        ? CocoRle.decode(
            counts.valueStream().mapToInt(run -> run.asInt(-1)).toArray(), width, height)
        : CocoRle.decode(counts.asText(), width, height);
  }

  /** Takes both x, y, x, y and [x, y], [x, y]. */
  private static double[] coordinates(JsonNode polygon) {
    return polygon
        .valueStream()
        .flatMap(item -> item.isArray() ? item.valueStream() : Stream.of(item))
        .mapToDouble(number -> number.isNull() ? Double.NaN : number.asDouble(Double.NaN))
        .toArray();
  }
}
