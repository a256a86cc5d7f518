package io.millrace.nodes.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML without its document type, so that no entity is expanded and nothing is fetched. */
final class XmlInput {
  /** Takes each event, and returns whether to go on. */
  interface Visitor {
    boolean visit(XMLStreamReader xml) throws XMLStreamException;
  }

  private XmlInput() {}

  static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  static void read(InputStream in, Visitor visitor) {
    try {
      XMLStreamReader xml = factory().createXMLStreamReader(in);
      while (xml.hasNext()) {
        xml.next();
        if (!visitor.visit(xml)) {
          return;
        }
      }
    } catch (XMLStreamException malformed) {
      throw refusal(malformed);
    }
  }

  static boolean opens(XMLStreamReader xml, String name) {
    return xml.isStartElement() && xml.getLocalName().equals(name);
  }

  static boolean closes(XMLStreamReader xml, String name) {
    return xml.isEndElement() && xml.getLocalName().equals(name);
  }

  /** In any namespace; empty where it is absent. */
  static String attribute(XMLStreamReader xml, String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  static IllegalArgumentException refusal(XMLStreamException malformed) {
    String reason = String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", "");
    int line = malformed.getLocation() == null ? 1 : malformed.getLocation().getLineNumber();
    return new IllegalArgumentException(
        "its XML is wrong in line %d: %s".formatted(line, reason), malformed);
  }
}
