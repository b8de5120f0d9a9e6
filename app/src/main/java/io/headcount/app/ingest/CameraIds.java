package io.headcount.app.ingest;

import io.headcount.connectors.video.LiveAddress;
import io.headcount.imaging.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Names the sources of a command line. */
public final class CameraIds {
  private CameraIds() {}

  /** Maps ids to sources: a file goes by its name, and a URL, which may be secret, by its place. */
  public static Map<String, String> of(List<String> sources) {
    Map<String, String> byId = new LinkedHashMap<>();
    for (String source : sources) {
      if (source.isBlank()) {
        throw new BadInputException("A source is empty; give a path or a URL.");
      }
      String name =
          LiveAddress.parse(source).isPresent() ? "camera-" + (byId.size() + 1) : stem(source);
      String id = name;
      for (int copy = 2; byId.containsKey(id); copy++) {
        id = name + "-" + copy;
      }
      byId.put(id, source);
    }
    return byId;
  }

  private static String stem(String source) {
    Path path = Path.of(source).toAbsolutePath().normalize();
    String name = Objects.toString(path.getFileName(), "root");
    return Files.isDirectory(path) ? name : name.replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
