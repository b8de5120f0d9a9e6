package io.headcount.site;

import io.headcount.imaging.BadInputException;
import io.headcount.site.YamlValue.Group;
import java.util.List;

/** Reads what is given in metres. */
final class FloorSettings {
  /** Room for the coordinates of a map's grid, such as UTM. */
  private static final double MAX_METRES = 1e7;

  private FloorSettings() {}

  static Floor floor(YamlValue value) {
    List<Floor.Mark> marks =
        value.list("a point", FloorFit.MOST_MARKS).stream().map(FloorSettings::mark).toList();
    try {
      return Floor.of(marks);
    } catch (BadInputException e) {
      // The sentence goes on from the file's name and line, and gets its full stop there.
      String sentence = String.valueOf(e.getMessage());
      throw value.mistake(
          Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1, sentence.length() - 1));
    }
  }

  private static Floor.Mark mark(YamlValue value) {
    Group mark = value.group("mark");
    return new Floor.Mark(
        ShapeSettings.point(mark.required("at", "[0.2, 0.9]")),
        spot(mark.required("metres", "[0, 4.5]")));
  }

  static List<Spot> outline(YamlValue value) {
    List<Spot> corners = ShapeSettings.corners(value).stream().map(FloorSettings::spot).toList();
    if (FloorRegion.within(corners).squareMetres() < 0.01) {
      throw value.mistake("the corners lie on one line; move one so that they enclose an area");
    }
    return corners;
  }

  private static Spot spot(YamlValue value) {
    List<YamlValue> pair = ShapeSettings.pair(value, "[2.5, 4]");
    String expected = "a number of metres with no unit, such as 2.5";
    return new Spot(
        pair.get(0).number(-MAX_METRES, MAX_METRES, expected),
        pair.get(1).number(-MAX_METRES, MAX_METRES, expected));
  }
}
