package tictacwire.check.batch;

import java.io.IOException;
import java.util.List;
import tictacwire.check.Report;
import tictacwire.check.Student;

/** One check of a class: a submission, or a roster's row. */
public interface Task {
    /** Tells it from the others in every run on the same class. */
    String key();

    /** Those who get its result. */
    List<Student> students();

    String protocol();

    /** Changes when what is checked does. */
    String digest() throws IOException;

    /** @param alone whether no other check runs meanwhile */
    Outcome check(boolean alone) throws IOException;

    record Outcome(Report report, Port port) {}

    /** What a check has shown of the program's port. */
    enum Port {
        /** Nothing that other programs could change. */
        USUAL,
        /** It ended before it listened, as it would if another program had its port. */
        MAYBE_TAKEN,
        /** It wants a port of its own choice, so it must be checked alone. */
        OWN,
        /** It has been checked alone, on a port of its own choice. */
        OWN_CHECKED
    }
}
