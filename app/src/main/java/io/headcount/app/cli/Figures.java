package io.headcount.app.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Named results, printed as a table for people or as one line of JSON for programs. */
public final class Figures {
  private static final double JSON_PRECISION = 1000;

  private final ObjectNode json;
  private final List<String> lines;
  private final String indent;

  public Figures() {
    this(JsonNodeFactory.instance.objectNode().put("schema", 1), new ArrayList<>(), "");
  }

  private Figures(ObjectNode json, List<String> lines, String indent) {
    this.json = json;
    this.lines = lines;
    this.indent = indent;
  }

  /** Starts a nested object, and in the table a heading. Fill it before starting the next. */
  public Figures group(String key, String heading) {
    lines.add(indent + heading);
    return new Figures(json.putObject(key), lines, indent + "  ");
  }

  public Figures text(String key, String label, String value) {
    json.put(key, value);
    return line(label, value);
  }

  public Figures count(String key, String label, long value) {
    json.put(key, value);
    return line(label, Long.toString(value));
  }

  /** Adds a measurement; one that is not a finite number could not be taken, and is left out. */
  public Figures number(String key, String label, double value) {
    if (!Double.isFinite(value)) {
      return this;
    }
    json.put(key, Math.round(value * JSON_PRECISION) / JSON_PRECISION);
    return line(label, String.format(Locale.ROOT, "%.2f", value));
  }

  public void printTable(PrintWriter out) {
    lines.forEach(out::println);
  }

  public void printJson(PrintWriter out) {
    out.println(json);
  }

  private Figures line(String label, String value) {
    lines.add(String.format(Locale.ROOT, "%-44s %16s", indent + label, value));
    return this;
  }
}
