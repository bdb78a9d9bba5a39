package org.semidense.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.semidense.formats.BadInputException;

/**
 * A value in a YAML, JSON or XML document: a scalar, a list or a mapping. Keys match in any letter
 * case and with or without underscores. Every fault names the file, the line and the key.
 */
public final class TextNode {
  private static final int MAX_NUMBERS = 4096;

  enum Kind {
    SCALAR,
    LIST,
    MAPPING
  }

  private final String file;
  private final int line;
  private final String key;
  private final String plainKey;
  private final Kind kind;
  private final String text;
  private final List<TextNode> children;

  TextNode(String file, int line, String key, Kind kind, String text, List<TextNode> children) {
    this.file = file;
    this.line = line;
    this.key = key;
    plainKey = plain(key);
    this.kind = kind;
    this.text = text;
    this.children = children;
  }

  /** The same value under another key, as an alias gives it. */
  TextNode under(String newKey) {
    return new TextNode(file, line, newKey, kind, text, children);
  }

  public boolean isNumber() {
    return kind == Kind.SCALAR && Decimals.isNumber(text());
  }

  public boolean isMapping() {
    return kind == Kind.MAPPING;
  }

  /** The value under the first of these keys that is there. A key given twice is refused. */
  public Optional<TextNode> find(String... keys) {
    for (String wanted : isMapping() ? keys : new String[0]) {
      String plain = plain(wanted);
      List<TextNode> found = children.stream().filter(c -> c.plainKey.equals(plain)).toList();
      if (found.size() > 1) {
        throw found.get(1).error("is already given in line " + found.get(0).line + ". Keep one.");
      } else if (found.size() == 1) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** Like {@link #find}, for a value that has to be there. */
  public TextNode get(String... keys) {
    String where = key.isEmpty() ? "" : " under " + TextFile.quote(key);
    return find(keys)
        .orElseThrow(
            () -> new BadInputException(file + " has no " + keys[0] + where + ". Add it."));
  }

  /** A scalar's text, without the quotes that OpenCV puts around it in XML. */
  public String text() {
    if (kind != Kind.SCALAR) {
      throw error("should be a single value.");
    }
    return text.replace("\"", "").strip();
  }

  public double number() {
    return numbers(1)[0];
  }

  /** Exactly this many {@link #numbers()}. */
  public double[] numbers(int count) {
    double[] numbers = numbers();
    if (numbers.length != count) {
      throw error("should hold " + count + " number(s), but holds " + numbers.length + ".");
    }
    return numbers;
  }

  /** The numbers of a list, of a list of rows, or of a matrix's {@code data}, row by row. */
  public double[] numbers() {
    List<Double> numbers = new ArrayList<>();
    TextNode data = find("data").orElse(this);
    for (TextNode row : data.items()) {
      for (TextNode cell : row.items()) {
        cell.addNumbers(numbers);
      }
      if (row.kind == Kind.LIST && row.children.isEmpty()) {
        throw error("holds an empty row.");
      }
    }
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** A list's values. Any other value is its own only item. */
  public List<TextNode> items() {
    return kind == Kind.LIST ? children : List.of(this);
  }

  private void addNumbers(List<Double> numbers) {
    if (kind != Kind.SCALAR) {
      throw error("should hold numbers.");
    }
    for (String word : text().split("\\s+", MAX_NUMBERS + 1)) {
      double value = Decimals.parse(word);
      if (numbers.size() == MAX_NUMBERS) {
        throw error("holds more than " + MAX_NUMBERS + " numbers.");
      } else if (Double.isNaN(value)) {
        throw error("holds " + TextFile.quote(word) + ", which is not a number.");
      }
      numbers.add(value);
    }
  }

  /** A fault in this value, to throw. The cause goes on from the key: "is negative." */
  public BadInputException error(String cause) {
    return TextFile.error(file, line, (key.isEmpty() ? "it" : TextFile.quote(key)) + " " + cause);
  }

  private static String plain(String key) {
    return key.replace("_", "").toLowerCase(Locale.ROOT);
  }
}
