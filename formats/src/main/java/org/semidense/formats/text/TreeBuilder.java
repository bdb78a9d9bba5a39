package org.semidense.formats.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.semidense.formats.text.TextNode.Kind;

/** Builds a document from a parser's events, within the limits on nesting and size. */
final class TreeBuilder {
  static final int MAX_DEPTH = 64;
  static final int MAX_VALUES = 1_000_000;

  private final String file;
  private final Deque<List<TextNode>> open = new ArrayDeque<>();
  private int values;

  TreeBuilder(String file) {
    this.file = file;
  }

  /** Starts a value, whose children are those made until the matching {@link #close}. */
  void open(int line) {
    if (open.size() == MAX_DEPTH) {
      throw TextFile.error(
          file, line, "values are nested deeper than the limit of " + MAX_DEPTH + ".");
    }
    open.push(new ArrayList<>());
  }

  boolean hasChildren() {
    return !open.element().isEmpty();
  }

  TextNode close(int line, String key, Kind kind, String text) {
    return add(line, new TextNode(file, line, key, kind, text, List.copyOf(open.pop())));
  }

  TextNode add(int line, TextNode node) {
    if (++values > MAX_VALUES) {
      throw TextFile.error(file, line, "the file passes the limit of " + MAX_VALUES + " values.");
    }
    if (!open.isEmpty()) {
      open.element().add(node);
    }
    return node;
  }
}
