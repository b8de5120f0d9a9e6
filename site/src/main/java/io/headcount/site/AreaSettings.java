package io.headcount.site;

import io.headcount.site.YamlValue.Group;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads a site's areas, whose doors must be lines of its cameras. */
final class AreaSettings {
  private static final int MAX_DOORS = 256;

  private final Map<String, Camera> cameras;

  AreaSettings(List<Camera> cameras) {
    this.cameras = cameras.stream().collect(Collectors.toMap(Camera::id, camera -> camera));
  }

  Area read(YamlValue value) {
    Group area = value.group("area");
    String id = SiteFile.id(area, "shop");
    if (cameras.containsKey(id)) {
      throw value.mistake("a camera has this area's id; give each its own, as alerts go by it");
    }
    YamlValue doors = area.required("doors", "[{camera: lobby, line: door}]");
    if (doors.list("a door", MAX_DOORS).isEmpty()) {
      throw doors.mustBe("a list of at least one door");
    }
    return new Area(
        id,
        SiteFile.uniquelyNamed(
            doors.list("a door", MAX_DOORS),
            this::door,
            door -> door.camera() + "\n" + door.line()),
        area.optional("reset").map(AreaSettings::time).orElse(null),
        SiteFile.alertOf(area));
  }

  private Area.Door door(YamlValue value) {
    Group door = value.group("door");
    YamlValue cameraId = door.required("camera", "lobby");
    Camera camera = cameras.get(cameraId.text().strip());
    if (camera == null) {
      throw cameraId.mustBe("the id of one of the cameras");
    }
    YamlValue line = door.required("line", "door");
    if (camera.lines().stream().noneMatch(one -> one.id().equals(line.text().strip()))) {
      throw line.mistake("an area's door names a line that its camera does not have; mend either");
    }
    return new Area.Door(
        camera.id(),
        line.text().strip(),
        door.optional("reverse").map(YamlValue::flag).orElse(false));
  }

  private static LocalTime time(YamlValue value) {
    return YamlValue.timeOfDay(value.text().strip())
        .orElseThrow(() -> value.mustBe("a time of day from 00:00 to 23:59"));
  }
}
