package tictacwire.check;

import java.util.List;
import java.util.Map;

/**
 * Whom one row of a class's results is for.
 *
 * @param identity the columns of the marks that tell who this is, by their headers
 * @param remarks what a marker should look at
 * @param keys what a gradebook may know the student by, each under its label
 */
public record Student(String name, Map<String, String> identity, List<String> remarks, Map<String, String> keys) {
    /** The number in a Moodle export. It belongs to one assignment, and only the grading worksheet has it too. */
    public static final String MOODLE_ID = "Moodle participant";

    /** The number in a Canvas export, which is not the school's own id. */
    public static final String CANVAS_ID = "Canvas id";

    public static final String FOLDER = "folder name";

    /** The number of a roster's row, for a roster that is the gradebook too. */
    public static final String ROW = "row number";

    public String label() {
        return label(name, identity);
    }

    /** Tells apart two students of one name. */
    public static String label(String name, Map<String, String> identity) {
        return name + (identity.containsKey("id") ? " (" + identity.get("id") + ")" : "");
    }
}
