package org.semidense.formats.text;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Pattern;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextNode.Kind;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Reads the first document of YAML, OpenCV's dialect of it, or JSON. Only SnakeYAML's parser is
 * used, so tags construct nothing and aliases are not expanded.
 */
public final class YamlFile {
  public static final int MAX_BYTES = 16 << 20;

  /** The parser's time grows with the square of a token's length. */
  private static final int MAX_LINE_LENGTH = 1 << 17;

  private static final Pattern KEY_WITHOUT_SPACE =
      Pattern.compile("^( *+[A-Za-z][\\w.]*+):(?=\\S)");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

  private final Parser parser;
  private final String name;
  private final TreeBuilder tree;
  private final Map<String, TextNode> anchors = new HashMap<>();

  private YamlFile(String name, String text) {
    this.name = name;
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(2 * MAX_BYTES);
    parser = new ParserImpl(new StreamReader(standardised(name, text)), options);
    tree = new TreeBuilder(name);
  }

  public static TextNode read(Path file) {
    return parse(file.toString(), TextFile.read(file, MAX_BYTES));
  }

  /** Parses text, which messages call {@code name}. */
  public static TextNode parse(String name, String text) {
    try {
      return new YamlFile(name, text).document();
    } catch (MarkedYAMLException e) {
      int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
      throw TextFile.error(name, line, "this is not valid YAML: " + e.getProblem() + ".");
    } catch (YAMLException | IllegalArgumentException e) {
      // The second is what the parser throws for some malformed escapes.
      throw new BadInputException(name + " is not valid YAML: " + e.getMessage(), e);
    }
  }

  /**
   * OpenCV writes %YAML:1.0 and takes key:value, and people type tabs. Lines keep their numbers.
   */
  private static String standardised(String name, String text) {
    StringBuilder out = new StringBuilder();
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      number++;
      TextFile.requireShort(name, number, line, MAX_LINE_LENGTH);
      if (!line.isBlank() && !line.startsWith("%") && !line.strip().startsWith("//")) {
        String spaced = UNPRINTABLE.matcher(line.replace("\t", "  ")).replaceAll(" ");
        out.append(KEY_WITHOUT_SPACE.matcher(spaced).replaceFirst("$1: "));
      }
      out.append('\n');
    }
    return out.toString();
  }

  private TextNode document() {
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      if (parser.getEvent().is(Event.ID.DocumentStart)) {
        return value("");
      }
    }
    throw new BadInputException(name + " holds no values. Is it the right file?");
  }

  private TextNode value(String key) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    int line = event.getStartMark().getLine() + 1;
    if (event instanceof AliasEvent) {
      TextNode target = anchors.get(event.getAnchor());
      if (target == null) {
        throw TextFile.error(name, line, TextFile.quote(event.getAnchor()) + " is not defined.");
      }
      return tree.add(line, target.under(key));
    }
    tree.open(line);
    TextNode node;
    if (event instanceof ScalarEvent scalar) {
      node = tree.close(line, key, Kind.SCALAR, scalar.getValue());
    } else {
      boolean mapping = event instanceof MappingStartEvent;
      while (!(parser.peekEvent() instanceof CollectionEndEvent)) {
        value(mapping ? nextKey() : key);
      }
      parser.getEvent();
      node = tree.close(line, key, mapping ? Kind.MAPPING : Kind.LIST, "");
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), node);
    }
    return node;
  }

  private String nextKey() {
    Event event = parser.getEvent();
    if (event instanceof ScalarEvent scalar) {
      return scalar.getValue();
    }
    throw TextFile.error(name, event.getStartMark().getLine() + 1, "a key should be a plain word.");
  }
}
