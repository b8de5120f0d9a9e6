package io.headcount.trainer.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.HeadPoints.Point;
import io.headcount.trainer.data.Table.Row;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the points that CVAT, Label Studio and the VGG Image Annotator (VIA) export. */
final class ToolExports {
  private static final Pattern IMAGE_NAME =
      Pattern.compile("(?i).*\\.(jpe?g|png|webp|bmp|gif|tiff?)(\\?.*)?");
  private static final List<String> CVAT_SHAPES =
      List.of("box", "polygon", "polyline", "ellipse", "mask");

  private ToolExports() {}

  /** "CVAT for images". One of its shapes may hold many points. */
  static List<Click> ofCvat(Xml root) {
    if (root.children("image").isEmpty()) {
      throw new BadInputException(root.file() + " lists no images; export as \"CVAT for images\".");
    }
    List<Click> clicks = new ArrayList<>();
    for (Xml image : root.children("image")) {
      Click seen = Click.nobody(root.file() + ", image " + image.text("name"), image.text("name"));
      if (image.children("points").isEmpty()
          && CVAT_SHAPES.stream().anyMatch(shape -> !image.children(shape).isEmpty())) {
        throw notAPoint(seen);
      }
      clicks.add(seen);
      for (Xml shape : image.children("points")) {
        Stream.of(shape.text("points").split(";", -1))
            .forEach(pair -> clicks.add(point(seen, pair)));
      }
    }
    return clicks;
  }

  private static Click point(Click image, String pair) {
    String[] at = pair.split(",", -1);
    try {
      if (at.length == 2) {
        return Click.pixels(
            image.source(), image.image(), Double.parseDouble(at[0]), Double.parseDouble(at[1]));
      }
    } catch (NumberFormatException e) {
      throw image.problem("a point must be x,y, not \"" + pair + "\".");
    }
    throw image.problem("a point must be x,y, not \"" + pair + "\".");
  }

  /** Label Studio's is a list of tasks, and VIA's an object with an entry for each image. */
  static List<Click> ofJson(Path file) {
    JsonNode root;
    try {
      root = CocoFile.JSON.readTree(TextFiles.read(file));
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + " is not valid JSON: " + e.getOriginalMessage(), e);
    }
    if (root.isArray()) {
      return ofStudio(root.valueStream().map(task -> Map.entry(file.toString(), task)).toList());
    }
    List<Click> clicks = new ArrayList<>();
    for (JsonNode image : root.has("_via_img_metadata") ? root.get("_via_img_metadata") : root) {
      if (!image.has("filename")) {
        throw new BadInputException(
            file + " holds no points of Label Studio or VIA; give a data set without --points.");
      }
      String name = image.get("filename").asText();
      clicks.add(Click.nobody(file.toString(), name));
      image
          .path("regions")
          .forEach(
              one ->
                  clicks.add(ofVia(file + ", image " + name, name, one.path("shape_attributes"))));
    }
    return clicks;
  }

  static Click ofVia(String source, String image, JsonNode shape) {
    Click seen = Click.nobody(source, image);
    if (shape.isObject() && shape.isEmpty()) {
      return seen;
    }
    if (!shape.path("cx").isNumber() || !shape.path("cy").isNumber()) {
      throw notAPoint(seen);
    }
    return Click.pixels(source, image, shape.get("cx").asDouble(), shape.get("cy").asDouble());
  }

  /** A row of Label Studio's CSV is a task of its short JSON, with each list in a cell. */
  static List<Click> ofStudioRows(List<Row> rows) {
    List<Map.Entry<String, JsonNode>> tasks = new ArrayList<>();
    for (Row row : rows) {
      ObjectNode task = CocoFile.JSON.createObjectNode();
      for (int column = 0; column < row.cells().size(); column++) {
        String text = row.text(column);
        task.set("" + column, text.contains("[{") ? json(row, column) : task.textNode(text));
      }
      tasks.add(Map.entry(row.source(), task));
    }
    return ofStudio(tasks);
  }

  /** Takes each task with its place in the file. The names of its fields are the project's own. */
  private static List<Click> ofStudio(List<Map.Entry<String, JsonNode>> tasks) {
    List<Click> clicks = new ArrayList<>();
    Set<String> images = new HashSet<>();
    for (Map.Entry<String, JsonNode> entry : tasks) {
      JsonNode task = entry.getValue();
      Click seen =
          Click.nobody(entry.getKey(), imageOf(task.has("data") ? task.get("data") : task));
      List<JsonNode> annotations =
          task.has("data")
              ? task.path("annotations")
                  .valueStream()
                  .filter(one -> !one.path("was_cancelled").asBoolean())
                  .toList()
              : List.of(task);
      for (JsonNode annotation : annotations) {
        if (!images.add(seen.image())) {
          throw seen.problem(seen.image() + " is annotated more than once; keep one annotation.");
        }
        clicks.add(seen);
        for (JsonNode shape : annotation.findParents("x")) {
          if (shape.has("height") || !shape.get("x").isNumber() || !shape.path("y").isNumber()) {
            throw notAPoint(seen);
          }
          Point at = new Point(shape.get("x").asDouble(), shape.get("y").asDouble());
          clicks.add(new Click(seen.source(), seen.image(), at, Click.Unit.PERCENT));
        }
        if (annotation.findValue("points") != null) {
          throw notAPoint(seen);
        }
      }
    }
    return clicks;
  }

  /** The image is given as an address, such as /data/local-files/?d=hall/a%201.jpg. */
  private static String imageOf(JsonNode fields) {
    String address =
        fields
            .valueStream()
            .map(JsonNode::asText)
            .filter(IMAGE_NAME.asMatchPredicate())
            .findFirst()
            .orElse("");
    String path = address.replaceFirst("^.*\\?d=", "").replaceFirst("\\?.*", "");
    return URLDecoder.decode(
        path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }

  static JsonNode json(Row row, int column) {
    try {
      return CocoFile.JSON.readTree(row.text(column));
    } catch (JsonProcessingException e) {
      throw row.problem("cell " + (column + 1) + " is not the JSON that the tool wrote.");
    }
  }

  private static BadInputException notAPoint(Click image) {
    return image.problem("a shape is not a point; mark each head with the tool for points.");
  }
}
