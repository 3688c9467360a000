package dev.querent.integration.labelstudio;

import dev.querent.integration.tool.CellShape;
import dev.querent.outgoing.CallFailure;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What a project's XML shows and asks.
 *
 * @param variables the keys of a task's data that are shown
 * @param required those of them that a task must have
 */
record LabelConfig(
        Map<String, CellShape> variables, Set<String> required, Set<String> questions, Set<String> otherQuestions) {
    private static final Set<String> SINGLE_ANSWERS =
            Set.of("choices", "rating", "number", "textarea", "pairwise", "taxonomy");
    private static final Pattern WHOLE_VALUE = Pattern.compile("\\$([\\p{L}_][\\p{L}\\w.-]*+)(\\[.*)?");
    private static final Pattern WITHIN_TEXT = Pattern.compile("\\$([\\p{L}\\w]++)");

    static LabelConfig parse(String xml) {
        var config = new LabelConfig(new TreeMap<>(), new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.strip()));
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT) {
                    config.add(reader.getLocalName().toLowerCase(Locale.ROOT), attributes(reader));
                }
            }
        } catch (XMLStreamException e) {
            throw CallFailure.refused("The project's labeling interface is not valid XML. Set it up in Label Studio.");
        }
        return config;
    }

    private static Map<String, String> attributes(XMLStreamReader reader) {
        var attributes = new HashMap<String, String>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i).toLowerCase(Locale.ROOT), reader.getAttributeValue(i));
        }
        return attributes;
    }

    private void add(String tag, Map<String, String> attributes) {
        String name = attributes.get("name");
        if (name != null && SINGLE_ANSWERS.contains(tag) && !"true".equals(attributes.get("perregion"))) {
            questions.add(name);
        } else if (name != null && attributes.containsKey("toname") && !tag.equals("filter")) {
            otherQuestions.add(name);
        }
        show(attributes.getOrDefault("value", ""), shape(tag), name != null);
        show(attributes.getOrDefault("valuelist", ""), CellShape.LIST, name != null);
    }

    private static CellShape shape(String tag) {
        return switch (tag) {
            case "table" -> CellShape.OBJECT;
            case "list" -> CellShape.LIST;
            case "paragraphs", "choices", "labels" -> CellShape.LIST_OR_TEXT;
            default -> CellShape.TEXT;
        };
    }

    /** Within a text, the server demands only the first variable of a named tag: a heading may speak of $USD. */
    private void show(String value, CellShape shape, boolean named) {
        Matcher variable = WHOLE_VALUE.matcher(value);
        if (variable.matches()) {
            variables.put(variable.group(1), variable.group(2) == null ? shape : CellShape.LIST);
            required.add(variable.group(1));
            return;
        }
        variable = WITHIN_TEXT.matcher(value);
        for (boolean first = named; variable.find(); first = false) {
            variables.putIfAbsent(variable.group(1), CellShape.TEXT);
            if (first) {
                required.add(variable.group(1));
            }
        }
    }
}
