package io.headcount.trainer.data;

import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a labelling tool's XML file. */
record Xml(Path file, Element element) {
  /** The root. A document type is refused, as its entities could name other files. */
  static Xml read(Path file) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The usual handler also prints each fault.
      builder.setErrorHandler(new DefaultHandler());
      InputSource text = new InputSource(new StringReader(TextFiles.read(file).strip()));
      return new Xml(file, builder.parse(text).getDocumentElement());
    } catch (SAXParseException e) {
      throw new BadInputException(
          file + " is not plain XML, at line " + e.getLineNumber() + ": " + e.getMessage(), e);
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new BadInputException(file + " cannot be read as XML: " + e.getMessage(), e);
    }
  }

  /** The elements of this name that lie directly within. */
  List<Xml> children(String name) {
    NodeList nodes = element.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(node -> node.getNodeName().equals(name))
        .map(node -> new Xml(file, (Element) node))
        .toList();
  }

  /** The attribute of this name, or else the text of such a child; empty if there is neither. */
  String text(String name) {
    return element.hasAttribute(name)
        ? element.getAttribute(name).strip()
        : children(name).stream()
            .map(child -> child.element.getTextContent().strip())
            .findFirst()
            .orElse("");
  }

  double number(String name) {
    try {
      return new BigDecimal(text(name).replace(',', '.')).doubleValue();
    } catch (NumberFormatException e) {
      throw new BadInputException(
          file + ": " + name + " must be a number, not \"" + text(name) + "\".", e);
    }
  }
}
