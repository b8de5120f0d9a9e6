package io.headcount.site;

import io.headcount.imaging.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** A YAML file being read. The parser's own messages quote the text, so none is ever passed on. */
record YamlDocument(String name, Variables variables) {
  private static final int MAX_CHARACTERS = 16 << 20;
  private static final int MAX_ALIASES = 100_000;
  private static final Pattern INDENT =
      Pattern.compile("^[ \\u00a0]+", Pattern.MULTILINE); // Pasted text has no-break spaces.
  private static final Pattern TRAILING_BLANKS =
      Pattern.compile("(?<![ \\t\\u00a0])[ \\t\\u00a0]++$", Pattern.MULTILINE);
  private static final Pattern TABS_AFTER_TEXT = Pattern.compile("(?<=[:,\\]}]|^ {0,40}-)\\t+");

  private static final List<Map.Entry<String, String>> REMEDIES =
      List.of(
          Map.entry("TAB", "there is a tab; indent with spaces"),
          Map.entry("escape", "\\ is special in double quotes; put the value in single quotes"),
          Map.entry("quoted scalar", "a quote is never closed; close it"),
          Map.entry("flow sequence", "a [ list is not closed or lacks a comma; check its brackets"),
          Map.entry("flow mapping", "a { group is not closed or lacks a comma; check its braces"),
          Map.entry("single document", "a second document starts; remove the --- line"),
          Map.entry(
              "alias", "a value starts with *; put it in single quotes, or define the anchor"),
          Map.entry("simple key", "a setting lacks its colon; write name: value"),
          Map.entry("merg", "<< needs a group of settings; write <<: *anchor"),
          Map.entry("any token", "a value starts with a special sign; put it in single quotes"),
          Map.entry(
              "mapping values",
              "a colon is out of place; line this setting up with its neighbours, put a space"
                  + " after each name's colon, and quote any value that holds a colon"));

  YamlValue parse(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new BadInputException(name + " is larger than the limit of 16 MiB.");
    }
    String yaml = Variables.shield(tidy(text));
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new CoreSchema())
            .setCodePointLimit(MAX_CHARACTERS)
            .setMaxAliasesForCollections(MAX_ALIASES)
            .build();
    try {
      Node root =
          new Compose(settings)
              .composeString(yaml)
              .orElseThrow(() -> mistake(1, "the file is empty; start it with cameras:"));
      return new YamlValue(this, "the file", root);
    } catch (MarkedYamlEngineException e) {
      throw syntaxMistake(e);
    } catch (ReaderException e) {
      int line = (int) yaml.substring(0, yaml.indexOf(e.getCodePoint()) + 1).lines().count();
      throw mistake(line, "there is an invisible control character; retype the line");
    } catch (StackOverflowError e) {
      throw mistake(1, "lists are nested too deeply; check the brackets");
    }
  }

  BadInputException mistake(int line, String problemAndRemedy) {
    return new BadInputException(name + ", line " + line + ": " + problemAndRemedy + ".");
  }

  static int lineOf(Optional<Mark> mark) {
    return mark.map(place -> place.getLine() + 1).orElse(1);
  }

  private static String tidy(String text) {
    String indented = INDENT.matcher(text).replaceAll(found -> " ".repeat(found.group().length()));
    String trimmed = TRAILING_BLANKS.matcher(indented).replaceAll("");
    return TABS_AFTER_TEXT.matcher(trimmed).replaceAll(" ");
  }

  private BadInputException syntaxMistake(MarkedYamlEngineException e) {
    String complaint = e.getContext() + " " + e.getProblem();
    String remedy =
        REMEDIES.stream()
            .filter(entry -> complaint.contains(entry.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("this is not valid YAML; line it up with its neighbours");
    // What is left open shows only on a later line, but is mended where it starts.
    boolean leftOpen = complaint.matches("(?s).*(flow |quoted scalar|simple key).*");
    Optional<Mark> place = leftOpen ? e.getContextMark() : Optional.empty();
    return mistake(lineOf(place.or(e::getProblemMark)), remedy);
  }
}
