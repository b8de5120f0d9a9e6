package io.headcount.site;

import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Writes a camera's shapes, limits and accepted view into site.yaml, and leaves all else in it as
 * it is.
 */
public final class SiteEditor {
  private SiteEditor() {}

  /**
   * Changes one camera, which is added if the file lacks it. Only its zones, lines, ignored
   * regions, alert and accepted view can change, and the file is replaced only if it then reads as
   * it should.
   *
   * @return the camera as the file now has it
   * @throws BadInputException if the file, or what would become of it, is not sound
   */
  public static synchronized Camera save(Path file, String id, UnaryOperator<Camera> change) {
    SiteFile reader = new SiteFile(file, Set.of());
    YamlText text = new YamlText(SiteFile.text(file));
    Site before = reader.parse(text.toString(), System.getenv());
    Camera old;
    Camera asked;
    try {
      if (before.cameras().stream().noneMatch(camera -> camera.id().equals(id))) {
        // Once listed, it takes the settings that the site has for all its cameras.
        text.addCamera("{id: " + quoted(id) + "}");
        before = reader.parse(text.toString(), System.getenv());
      }
      old = before.camera(id);
      asked = change.apply(old);
      int index = before.cameras().indexOf(old);
      if (index < 0) {
        throw tooIntricate(file);
      }
      edit(text, index, "zones", old.zones(), asked.zones(), Zone::id, SiteEditor::zone);
      edit(text, index, "lines", old.lines(), asked.lines(), Line::id, SiteEditor::line);
      edit(text, index, "ignore", old.ignore(), asked.ignore(), it -> it, SiteEditor::polygon);
      if (!Objects.equals(old.alert(), asked.alert())) {
        text.set(index, "alert", asked.alert() == null ? "null" : limit(asked.alert()));
      }
      if (!old.view().equals(asked.view())) {
        text.set(index, "viewAccepted", quoted(asked.view().accepted()));
      }
    } catch (YamlEngineException | ClassCastException | NoSuchElementException e) {
      throw tooIntricate(file);
    }
    Site after = reader.parse(text.toString(), System.getenv());
    Camera saved = after.camera(id);
    Predicate<Camera> other = camera -> !camera.id().equals(id);
    boolean asAsked =
        Set.copyOf(saved.zones()).equals(Set.copyOf(asked.zones()))
            && Set.copyOf(saved.lines()).equals(Set.copyOf(asked.lines()))
            && Set.copyOf(saved.ignore()).equals(Set.copyOf(asked.ignore()))
            && saved.equals(
                old.withShapes(saved.zones(), saved.lines(), saved.ignore(), asked.alert())
                    .withViewAccepted(asked.view().accepted()))
            && after
                .withCameras(after.cameras().stream().filter(other).toList())
                .equals(before.withCameras(before.cameras().stream().filter(other).toList()));
    if (!asAsked) {
      throw tooIntricate(file);
    }
    TextFiles.rewrite(file, text.toString());
    return saved;
  }

  private static BadInputException tooIntricate(Path file) {
    return new BadInputException(
        file.getFileName()
            + " cannot take this change without another, as an anchor shares the setting; paste it in by hand.");
  }

  /** Entries that stay the same keep their text, and so their variables. */
  private static <T> void edit(
      YamlText text,
      int camera,
      String key,
      List<T> old,
      List<T> asked,
      Function<T, ?> identity,
      Function<T, String> yaml) {
    if (old.equals(asked)) {
      return;
    }
    if (!text.hasOwnList(camera, key)) {
      text.setList(camera, key, asked.stream().map(yaml).toList());
      return;
    }
    List<T> added = new ArrayList<>(asked);
    added.removeAll(old);
    Map<Integer, Optional<String>> changes = new TreeMap<>(Comparator.reverseOrder());
    for (int i = 0; i < old.size(); i++) {
      Object id = identity.apply(old.get(i));
      if (!asked.contains(old.get(i))) {
        Optional<T> successor =
            added.stream().filter(it -> identity.apply(it).equals(id)).findAny();
        successor.ifPresent(added::remove);
        changes.put(i, successor.map(yaml));
      }
    }
    added.forEach(entry -> text.append(camera, key, yaml.apply(entry)));
    changes.forEach((i, entry) -> text.replace(camera, key, i, entry.orElse(null)));
  }

  private static String zone(Zone zone) {
    String alert = zone.alert() == null ? "" : ", alert: " + limit(zone.alert());
    return "{id: " + quoted(zone.id()) + ", polygon: " + polygon(zone.polygon()) + alert + "}";
  }

  private static String line(Line line) {
    return "{id: %s, from: %s, to: %s}"
        .formatted(quoted(line.id()), point(line.from()), point(line.to()));
  }

  private static String limit(CrowdLimit limit) {
    String clearing = limit.clearAt() == limit.above() ? "" : ", clearAt: " + limit.clearAt();
    String seconds = number(limit.lasting().toMillis() / 1000.0);
    return "{above: " + limit.above() + ", for: " + seconds + "s" + clearing + "}";
  }

  private static String polygon(Polygon polygon) {
    return polygon.corners().stream()
        .map(SiteEditor::point)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String point(Point point) {
    return "[" + number(point.x()) + ", " + number(point.y()) + "]";
  }

  private static String number(double value) {
    return !Double.isFinite(value)
        ? "-1"
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A name stays text: it can neither end its quotes nor call up a variable. */
  private static String quoted(String name) {
    return name.matches("[A-Za-z][\\w-]*") && !name.equalsIgnoreCase("null")
        ? name
        : "'" + name.replace("'", "''").replace("${", "$${") + "'";
  }
}
