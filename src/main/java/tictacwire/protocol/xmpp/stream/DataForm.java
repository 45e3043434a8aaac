package tictacwire.protocol.xmpp.stream;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Data forms, XEP-0004. */
public final class DataForm {
    private DataForm() {}

    public static Element of(String type, String formType) {
        return Element.of("x", Ns.DATA)
                .with("type", type)
                .add(field("FORM_TYPE", formType).with("type", "hidden"));
    }

    public static Element toFill(String formType, String instructions) {
        return Element.of("x", Ns.DATA)
                .with("type", "form")
                .addText("instructions", instructions)
                .add(field("FORM_TYPE", formType).with("type", "hidden"));
    }

    public static Element flag(String name, String label, boolean value) {
        return field(name, "boolean", label, value ? 1 : 0);
    }

    public static Element field(String name, Object value) {
        return Element.of("field").with("var", name).addText("value", value);
    }

    public static Element field(String name, String type, String label, Object value) {
        return field(name, value).with("type", type).with("label", label);
    }

    public static Element choice(String name, String label, Object value, List<String> options) {
        Element field = field(name, "list-single", label, value);
        options.forEach(option -> field.add(Element.of("option").addText("value", option)));
        return field;
    }

    /** The first value of each submitted field. */
    public static Map<String, String> values(Element form) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Element field : form.children("field")) {
            if (field.get("var") != null) {
                values.put(field.get("var"), field.child("value").text());
            }
        }
        values.remove("FORM_TYPE");
        return values;
    }

    public static boolean isTrue(String value) {
        return "1".equals(value) || "true".equals(value);
    }
}
