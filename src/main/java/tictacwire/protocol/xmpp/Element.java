package tictacwire.protocol.xmpp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tictacwire.wire.Text;

/** An XML element. Everything that it writes is escaped. Looking for what is not there gives {@link #ABSENT}. */
final class Element {
    static final Element ABSENT = new Element("", null);

    private final String name;
    private final String namespace;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Element> children = new ArrayList<>();
    private String text = "";

    /** @param namespace null for the parent's */
    Element(String name, String namespace) {
        this.name = name;
        this.namespace = namespace;
    }

    static Element of(String name) {
        return new Element(name, null);
    }

    static Element of(String name, String namespace) {
        return new Element(name, namespace);
    }

    /** Sets an attribute, unless the value is null. */
    Element with(String attribute, Object value) {
        if (value != null) {
            attributes.put(attribute, value.toString());
        }
        return this;
    }

    /** Appends a child, unless it is null or absent. */
    Element add(Element child) {
        if (child != null && child.exists()) {
            children.add(child);
        }
        return this;
    }

    Element append(Object more) {
        text += more;
        return this;
    }

    String name() {
        return name;
    }

    String namespace() {
        return namespace;
    }

    boolean exists() {
        return !name.isEmpty();
    }

    boolean is(String name) {
        return this.name.equals(name);
    }

    boolean is(String name, String namespace) {
        return is(name) && namespace.equals(this.namespace);
    }

    /** The value of an attribute, or null. */
    String get(String attribute) {
        return attributes.get(attribute);
    }

    boolean hasType(String type) {
        return type.equals(get("type"));
    }

    String text() {
        return text.strip();
    }

    List<Element> children() {
        return children;
    }

    List<Element> children(String name) {
        return children.stream().filter(child -> child.is(name)).toList();
    }

    Element first() {
        return children.isEmpty() ? ABSENT : children.get(0);
    }

    Element child(String name) {
        return find(child -> child.is(name));
    }

    Element child(String name, String namespace) {
        return find(child -> child.is(name, namespace));
    }

    private Element find(Predicate<Element> wanted) {
        for (Element child : children) {
            if (wanted.test(child)) {
                return child;
            }
        }
        return ABSENT;
    }

    boolean has(String name) {
        return child(name).exists();
    }

    String toXml() {
        StringBuilder xml = new StringBuilder();
        write(xml, null);
        return xml.toString();
    }

    private void write(StringBuilder xml, String inherited) {
        xml.append('<').append(name);
        if (namespace != null && !namespace.equals(inherited)) {
            writeAttribute(xml, "xmlns", namespace);
        }
        attributes.forEach((key, value) -> writeAttribute(xml, key, value));
        if (children.isEmpty() && text.isEmpty()) {
            xml.append("/>");
            return;
        }
        xml.append('>').append(Text.xml(text));
        children.forEach(child -> child.write(xml, namespace == null ? inherited : namespace));
        xml.append("</").append(name).append('>');
    }

    private static void writeAttribute(StringBuilder xml, String key, String value) {
        xml.append(' ').append(key).append("='").append(Text.xml(value)).append('\'');
    }
}
