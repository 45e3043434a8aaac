package tictacwire.protocol.xmpp.stream;

import java.util.ArrayList;
import java.util.List;
import tictacwire.wire.Text;

/** An XML element. Everything that it writes is escaped. Looking for what is not there gives {@link #ABSENT}. */
public final class Element {
    public static final Element ABSENT = new Element("", null);

    private final String name;
    private final String namespace;
    /** Names and values in turn: there are few, and a map for each element would cost more than parsing it. */
    private final List<String> attributes = new ArrayList<>();

    private final List<Element> children = new ArrayList<>();
    private String text = "";

    /** @param namespace null for the parent's */
    Element(String name, String namespace) {
        this.name = name;
        this.namespace = namespace;
    }

    public static Element of(String name) {
        return new Element(name, null);
    }

    public static Element of(String name, String namespace) {
        return new Element(name, namespace);
    }

    /** Sets an attribute, unless the value is null. */
    public Element with(String attribute, Object value) {
        int index = indexOf(attribute);
        if (value != null && index >= 0) {
            attributes.set(index + 1, value.toString());
        } else if (value != null) {
            parsed(attribute, value.toString());
        }
        return this;
    }

    /** Adds an attribute that is known to be new. */
    void parsed(String attribute, String value) {
        attributes.add(attribute);
        attributes.add(value);
    }

    private int indexOf(String attribute) {
        for (int i = 0; i < attributes.size(); i += 2) {
            if (attributes.get(i).equals(attribute)) {
                return i;
            }
        }
        return -1;
    }

    /** Appends a child, unless it is null or absent. */
    public Element add(Element child) {
        if (child != null && child.exists()) {
            children.add(child);
        }
        return this;
    }

    /** Appends a child that holds only text, unless the value is null. */
    public Element addText(String name, Object value) {
        return value == null ? this : add(of(name).append(value));
    }

    public Element append(Object more) {
        text = text.isEmpty() ? more.toString() : text + more;
        return this;
    }

    public String name() {
        return name;
    }

    public String namespace() {
        return namespace;
    }

    public boolean exists() {
        return !name.isEmpty();
    }

    public boolean is(String name) {
        return this.name.equals(name);
    }

    public boolean is(String name, String namespace) {
        return is(name) && namespace.equals(this.namespace);
    }

    /** The value of an attribute, or null. */
    public String get(String attribute) {
        int index = indexOf(attribute);
        return index < 0 ? null : attributes.get(index + 1);
    }

    public boolean hasType(String type) {
        return type.equals(get("type"));
    }

    public String text() {
        return text.strip();
    }

    public List<Element> children() {
        return children;
    }

    public List<Element> children(String name) {
        return children.stream().filter(child -> child.is(name)).toList();
    }

    public Element first() {
        return children.isEmpty() ? ABSENT : children.get(0);
    }

    public Element child(String name) {
        return child(name, null);
    }

    /** @param namespace null for any */
    public Element child(String name, String namespace) {
        for (int i = 0; i < children.size(); i++) {
            Element child = children.get(i);
            if (child.is(name) && (namespace == null || namespace.equals(child.namespace))) {
                return child;
            }
        }
        return ABSENT;
    }

    public boolean has(String name) {
        return child(name).exists();
    }

    public String toXml() {
        StringBuilder xml = new StringBuilder(512);
        write(xml, null);
        return xml.toString();
    }

    public byte[] toBytes() {
        return Text.bytes(toXml());
    }

    private void write(StringBuilder xml, String inherited) {
        xml.append('<').append(name);
        if (namespace != null && !namespace.equals(inherited)) {
            writeAttribute(xml, "xmlns", namespace);
        }
        for (int i = 0; i < attributes.size(); i += 2) {
            writeAttribute(xml, attributes.get(i), attributes.get(i + 1));
        }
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
