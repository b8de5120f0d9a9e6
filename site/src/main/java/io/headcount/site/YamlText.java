package io.headcount.site;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The text of a site.yaml, edited in place where the parser says that things are. A comment inside
 * what is replaced moves to the line above. Cameras are named by their place in the list.
 */
final class YamlText {
  private static final Pattern ALIAS = Pattern.compile("\\*[^\\s,\\]}]+");
  private static final Pattern QUOTED_OR_COMMENT =
      Pattern.compile("(?<=[\\s\\[{,])(?:'[^'\\n]*'|\"(?:[^\"\\\\\\n]|\\\\.)*+\")|(?<=\\s)(#.*)");

  private String text;

  YamlText(String text) {
    this.text = text;
  }

  void addCamera(String entry) {
    append((SequenceNode) setting(root(), "cameras").orElseThrow().getValueNode(), entry);
  }

  /** Whether the camera writes this list out itself, an entry to a dash. */
  boolean hasOwnList(int camera, String key) {
    return setting(camera(camera), key)
        .filter(one -> start(one.getValueNode()) > start(one.getKeyNode()))
        .filter(one -> one.getValueNode() instanceof SequenceNode list && !isFlow(list))
        .isPresent();
  }

  void append(int camera, String key, String entry) {
    append(list(camera, key), entry);
  }

  /** Replaces an entry of a list that has dashes or, given null, removes it. */
  void replace(int camera, String key, int index, @Nullable String entry) {
    SequenceNode list = list(camera, key);
    Node old = list.getValue().get(index);
    if (start(old) < start(list)) {
      throw new NoSuchElementException("an alias");
    }
    int end = end(old, start(old));
    if (entry != null) {
      splice(start(old), end, entry);
    } else {
      int dash = text.lastIndexOf('-', start(old) - 1);
      boolean bare = text.substring(end, lineEnd(end)).isBlank();
      splice(
          bare ? lineStart(dash) : dash,
          bare ? Math.min(text.length(), lineEnd(end) + 1) : end,
          "");
    }
  }

  void setList(int camera, String key, List<String> entries) {
    MappingNode owner = camera(camera);
    if (isFlow(owner) || entries.isEmpty() || setting(owner, key).isPresent()) {
      set(camera, key, "[" + String.join(", ", entries) + "]");
    } else {
      String dash = "\n" + indent(owner) + "  - ";
      add(owner, key + ":" + dash + String.join(dash, entries));
    }
  }

  void set(int camera, String key, String value) {
    set(camera(camera), key, value);
  }

  /** Names the line of a door, by their places in the lists of areas and of its doors. */
  void setDoorLine(int area, int door, String value) {
    set(entry(entry(root(), "areas", area), "doors", door), "line", value);
  }

  private void set(MappingNode owner, String key, String value) {
    NodeTuple old = setting(owner, key).orElse(null);
    if (old == null) {
      add(owner, key + ": " + value);
    } else {
      int afterKey = end(old.getKeyNode(), 0);
      splice(afterKey, end(old.getValueNode(), afterKey), ": " + value);
    }
  }

  private void add(MappingNode owner, String setting) {
    int end = contentEnd(owner);
    if (isFlow(owner)) {
      splice(end, end, ", " + setting);
    } else {
      splice(lineEnd(end), lineEnd(end), "\n" + indent(owner) + setting);
    }
  }

  private void append(SequenceNode list, String entry) {
    if (!isFlow(list)) {
      int end = lineEnd(contentEnd(list));
      int dash = text.lastIndexOf('-', start(list.getValue().get(0)) - 1);
      splice(end, end, "\n" + " ".repeat(dash - lineStart(dash)) + "- " + entry);
    } else if (list.getValue().isEmpty()) {
      splice(start(list), end(list, 0), "[" + entry + "]");
    } else {
      int end = contentEnd(list);
      splice(end, end, ", " + entry);
    }
  }

  private void splice(int from, int to, String replacement) {
    String line = text.substring(lineStart(from), lineEnd(from));
    String indent = " ".repeat(line.length() - line.stripLeading().length());
    String comments =
        QUOTED_OR_COMMENT
            .matcher(text.substring(from, to))
            .results()
            .map(found -> found.group(1))
            .filter(Objects::nonNull)
            .map(comment -> indent + comment + "\n")
            .collect(Collectors.joining());
    text =
        text.substring(0, lineStart(from))
            + comments
            + text.substring(lineStart(from), from)
            + replacement
            + text.substring(to);
  }

  /** Where a node's own text ends. A node that starts before its place is an alias of another. */
  private int end(Node node, int place) {
    if (start(node) < place) {
      Matcher alias = ALIAS.matcher(text);
      return alias.find(place) ? alias.end() : place;
    }
    return node instanceof CollectionNode<?> many && !isFlow(many)
        ? contentEnd(many)
        : offset(node.getEndMark());
  }

  /** The end of the last value. The parser's own mark lies after any comments that follow. */
  private int contentEnd(CollectionNode<?> many) {
    int end = start(many);
    for (Object item : many.getValue()) {
      end =
          item instanceof NodeTuple pair
              ? end(pair.getValueNode(), end(pair.getKeyNode(), end))
              : end((Node) item, end);
    }
    return end;
  }

  private SequenceNode list(int camera, String key) {
    return (SequenceNode) setting(camera(camera), key).orElseThrow().getValueNode();
  }

  private MappingNode camera(int index) {
    return entry(root(), "cameras", index);
  }

  private static MappingNode entry(MappingNode owner, String key, int index) {
    Node list = setting(owner, key).orElseThrow().getValueNode();
    return (MappingNode) ((SequenceNode) list).getValue().get(index);
  }

  /** Parsed without merging, and from a text whose every character keeps its place. */
  private MappingNode root() {
    LoadSettings settings =
        LoadSettings.builder()
            .setBufferSize(YamlDocument.bufferFor(text))
            .setCodePointLimit(YamlDocument.MAX_CHARACTERS)
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();
    String plain = Variables.shield(text).replaceAll("[\\t\\u00a0]", " ");
    return (MappingNode) new Compose(settings).composeString(plain).orElseThrow();
  }

  private static Optional<NodeTuple> setting(MappingNode owner, String key) {
    return owner.getValue().stream()
        .filter(pair -> pair.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key))
        .findFirst();
  }

  private static boolean isFlow(CollectionNode<?> node) {
    return node.getFlowStyle() == FlowStyle.FLOW;
  }

  private String indent(MappingNode owner) {
    int firstKey = start(owner.getValue().get(0).getKeyNode());
    return " ".repeat(firstKey - lineStart(firstKey));
  }

  private int start(Node node) {
    return offset(node.getStartMark());
  }

  private int offset(Optional<Mark> mark) {
    return text.offsetByCodePoints(0, mark.orElseThrow().getIndex());
  }

  private int lineStart(int at) {
    return text.lastIndexOf('\n', at - 1) + 1;
  }

  private int lineEnd(int at) {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  @Override
  public String toString() {
    return text;
  }
}
