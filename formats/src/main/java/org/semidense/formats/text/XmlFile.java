package org.semidense.formats.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextNode.Kind;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML's elements as mappings and scalars. A DOCTYPE is refused, so there are no entities. */
public final class XmlFile {
  private XmlFile() {}

  /** The root element of text, which messages call {@code name}. */
  public static TextNode parse(String name, String text) {
    String document = text.stripLeading();
    int skipped =
        (int) text.chars().limit(text.length() - document.length()).filter(c -> c == '\n').count();
    Elements elements = new Elements(new TreeBuilder(name), skipped);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(document)), elements);
      return Objects.requireNonNull(elements.last);
    } catch (SAXParseException e) {
      int line = Math.max(1, e.getLineNumber()) + skipped;
      throw TextFile.error(name, line, "this is not plain, valid XML: " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw new BadInputException(name + " is not valid XML: " + e.getMessage(), e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class Elements extends DefaultHandler {
    private final TreeBuilder tree;
    private final int skippedLines;
    private final StringBuilder text = new StringBuilder();
    private @Nullable Locator locator;
    private @Nullable TextNode last;

    Elements(TreeBuilder tree, int skippedLines) {
      this.tree = tree;
      this.skippedLines = skippedLines;
    }

    @Override
    public void setDocumentLocator(Locator newLocator) {
      locator = newLocator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
      tree.open(line());
      text.setLength(0);
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      text.append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
      last =
          tree.close(
              line(), name, tree.hasChildren() ? Kind.MAPPING : Kind.SCALAR, text.toString());
      text.setLength(0);
    }

    private int line() {
      return skippedLines + (locator == null ? 1 : locator.getLineNumber());
    }
  }
}
