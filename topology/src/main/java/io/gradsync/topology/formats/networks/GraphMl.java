package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.Attributes;
import io.gradsync.topology.formats.Field;
import io.gradsync.topology.formats.table.Cursor;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Network;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads GraphML. Nested graphs are flattened. No DTD is read and no entity resolved. */
final class GraphMl {
  /** Reads the element that has just started, up to its end. */
  private interface Children {
    void read(String element) throws XMLStreamException;
  }

  private final TextFile file;
  private final XMLStreamReader xml;
  private final int linesBefore;
  private final NetworkDraft draft;
  private final Map<String, String> nameOfKey = new HashMap<>();
  private final Attributes nodeDefaults = new Attributes();
  private final Attributes edgeDefaults = new Attributes();
  private int depth;
  private boolean hasGraph;

  private GraphMl(TextFile file, XMLStreamReader xml, int linesBefore) {
    this.file = file;
    this.xml = xml;
    this.linesBefore = linesBefore;
    draft = new NetworkDraft(file);
  }

  static Network read(TextFile file) {
    // XML forbids blank lines before its declaration, but pasting leaves them.
    Cursor start = new Cursor(file);
    start.skipWhile(Cursor::isSpace);
    int linesBefore = start.line() - 1;
    String text = XmlProlog.withoutDoctype(start);
    try {
      XMLStreamReader xml = factory().createXMLStreamReader(new StringReader(text));
      return new GraphMl(file, xml, linesBefore).document();
    } catch (XMLStreamException e) {
      // The parser's own words depend on the locale.
      throw file.error(
          e.getLocation() == null ? 0 : e.getLocation().getLineNumber() + linesBefore,
          "the XML is malformed or cut short here; check that tags and quotes are closed, and that"
              + " & and < in text are written &amp; and &lt;");
    }
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Newer JDKs count each &amp; against these, and only such built-in escapes are expanded.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxElementDepth", "0");
    return factory;
  }

  private Network document() throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      } else if (element().equals("html")) {
        throw file.error(line(), "this is a web page, not a network; download the raw file");
      } else if (!element().equals("graphml")) {
        String root = Quantities.quote(element());
        throw file.error(line(), "this XML holds " + root + ", not graphml; export it as GraphML");
      }
      children(this::inRoot);
    }
    return draft.build();
  }

  private void inRoot(String element) throws XMLStreamException {
    if (element.equals("key")) {
      key();
    } else if (!element.equals("graph")) {
      text();
    } else if (hasGraph) {
      throw file.error(line(), "a second graph starts here; keep one graph in a file");
    } else {
      hasGraph = true;
      children(this::inGraph);
    }
  }

  private void key() throws XMLStreamException {
    String id = required("id");
    String name = Objects.requireNonNullElse(attribute("attr.name"), id);
    String domain = Objects.requireNonNullElse(attribute("for"), "all");
    nameOfKey.put(domain + " " + id, name);
    children(
        element -> {
          int line = line();
          String text = text();
          if (element.equals("default") && (domain.equals("node") || domain.equals("all"))) {
            nodeDefaults.put(name, text, line);
          }
          if (element.equals("default") && (domain.equals("edge") || domain.equals("all"))) {
            edgeDefaults.put(name, text, line);
          }
        });
  }

  private void inGraph(String element) throws XMLStreamException {
    int line = line();
    switch (element) {
      case "node" -> {
        int node = draft.declare(required("id"), line);
        draft.describe(node, attributes("node", nodeDefaults));
      }
      case "edge" -> {
        String source = attribute("source");
        String target = attribute("target");
        draft.linkDeclared(source, target, attributes("edge", edgeDefaults), line);
      }
      case "hyperedge" ->
          throw file.error(line, "a link has two ends; write this hyperedge as edges");
      case "locator" ->
          throw file.error(line, "this graph is kept in another file; name that one instead");
      default -> text();
    }
  }

  private Attributes attributes(String domain, Attributes defaults) throws XMLStreamException {
    Attributes attributes = defaults.copy();
    children(
        element -> {
          if (element.equals("graph")) {
            children(this::inGraph);
          } else if (element.equals("data")) {
            int line = line();
            String key = required("key");
            String name = nameOfKey.getOrDefault("all " + key, key);
            attributes.put(
                nameOfKey.getOrDefault(domain + " " + key, name),
                children(drawing -> inDrawing(drawing, attributes)),
                line);
          } else {
            text();
          }
        });
    return attributes;
  }

  /** yEd keeps a node's label and place among its graphics. */
  private void inDrawing(String element, Attributes attributes) throws XMLStreamException {
    int line = line();
    if (element.equals("Geometry")) {
      attributes.put("pos", attribute("x") + " " + attribute("y"), line);
    }
    String text = children(inner -> inDrawing(inner, attributes));
    if (element.equals("NodeLabel") && attributes.first(Field.LABEL).isEmpty()) {
      attributes.put("label", text, line);
    }
  }

  private String text() throws XMLStreamException {
    return children(element -> text());
  }

  /** Reads to the end of the present element, and gives the text that stands directly in it. */
  private String children(Children children) throws XMLStreamException {
    Cursor.requireShallow(file, ++depth, line());
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        children.read(element());
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      } else if (xml.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
        String entity = Quantities.quote("&" + xml.getLocalName() + ";");
        throw file.error(line(), "the entity " + entity + " is not resolved; write out its text");
      }
    }
    depth--;
    return text.toString();
  }

  private String element() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  private @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  private String required(String name) {
    String value = attribute(name);
    if (value == null) {
      throw file.error(line(), "this " + element() + " has no " + name + "; add one");
    }
    return value;
  }

  private int line() {
    return xml.getLocation().getLineNumber() + linesBefore;
  }
}
