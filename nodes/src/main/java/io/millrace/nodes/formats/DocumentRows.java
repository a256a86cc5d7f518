package io.millrace.nodes.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.json.BoundedJson;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Rows of a JSON or XML file. */
final class DocumentRows {
  /** What fits the default heap as a tree. */
  private static final int MAX_VALUES = 2_000_000;

  private static final int MAX_DEPTH = 100;

  private int values;

  private DocumentRows() {}

  static ArrayNode ofJson(String text, @Nullable FieldPath recordPath) {
    try {
      JsonNode document = parse(text);
      return asList(recordPath == null ? document : at(recordPath, document));
    } catch (MalformedJsonException malformed) {
      throw new IllegalArgumentException(malformed.getMessage(), malformed);
    } catch (BoundedJson.TooLargeException tooLarge) {
      throw tooLarge();
    }
  }

  static ArrayNode ofXml(String text, @Nullable FieldPath recordPath) {
    try {
      XMLStreamReader xml =
          XmlInput.factory().createXMLStreamReader(new StringReader(text.strip()));
      JsonNode root = Json.NULL;
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          root = new DocumentRows().element(xml, 1);
        }
      }
      return asList(recordPath == null ? recordsIn(root) : at(recordPath, root));
    } catch (XMLStreamException malformed) {
      throw XmlInput.refusal(malformed);
    }
  }

  /** Also takes an object on each line, as logs have. */
  private static JsonNode parse(String text) {
    BoundedJson bounded = new BoundedJson(MAX_DEPTH, MAX_VALUES);
    boolean byLine =
        text.lines()
                .filter(line -> !line.isBlank())
                .map(String::strip)
                .allMatch(line -> line.startsWith("{") && line.endsWith("}"))
            && text.strip().lines().count() > 1;
    String document =
        byLine
            ? text.lines()
                .filter(line -> !line.isBlank())
                .collect(Collectors.joining(",\n", "[", "]"))
            : text;
    return bounded.parse(document.getBytes(UTF_8));
  }

  /** Attributes and children become fields, and children of one name a list. */
  private JsonNode element(XMLStreamReader xml, int depth) throws XMLStreamException {
    values += 2 + 2 * xml.getAttributeCount();
    if (depth > MAX_DEPTH || values > MAX_VALUES) {
      throw tooLarge();
    }
    ObjectNode fields = Json.object();
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      fields.put("@" + xml.getAttributeLocalName(index), xml.getAttributeValue(index));
    }
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        String name = xml.getLocalName();
        JsonNode child = element(xml, depth + 1);
        fields.set(name, fields.has(name) ? asList(fields.get(name)).add(child) : child);
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    String own = text.toString().strip();
    if (fields.isEmpty()) {
      return TextNode.valueOf(own);
    }
    return own.isEmpty() ? fields : fields.put("#text", own);
  }

  /** The root's children where all have one name, be it once or often; else the root itself. */
  private static JsonNode recordsIn(JsonNode root) {
    List<JsonNode> children =
        root.propertyStream()
            .filter(field -> !field.getKey().startsWith("@"))
            .map(Map.Entry::getValue)
            .toList();
    if (children.size() == 1 && children.get(0).isContainerNode()) {
      return children.get(0);
    }
    return root.isTextual() && root.asText().isEmpty() ? Json.array() : root;
  }

  private static JsonNode at(FieldPath recordPath, JsonNode document) {
    JsonNode found = recordPath.find(document);
    if (Json.isNothing(found)) {
      throw new IllegalArgumentException("it has nothing at recordPath '%s'".formatted(recordPath));
    }
    return found;
  }

  private static ArrayNode asList(JsonNode value) {
    return value instanceof ArrayNode list ? list : Json.array().add(value);
  }

  private static IllegalArgumentException tooLarge() {
    return new IllegalArgumentException(
        "it has over %d names and values, or over %d levels; split it, or save it as CSV"
            .formatted(MAX_VALUES, MAX_DEPTH));
  }
}
