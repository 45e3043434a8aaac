package tictacwire.check;

import tictacwire.support.Tcp;

/** A server as a student might write it, with one named bug or quirk. None of these uses the product's code. */
public abstract class StudentServer {
    private final String bug;

    StudentServer(String bug) {
        this.bug = bug;
    }

    public abstract void serve(Tcp tcp);

    static StudentServer of(String id, String bug) {
        return switch (id) {
            case "line" -> new StudentLine(bug);
            case "tlv" -> new StudentTlv(bug);
            case "lab7" -> new StudentLab7(bug);
            case "toenail" -> new StudentToenail(bug);
            case "liang" -> new StudentLiang(bug);
            default -> new StudentXmpp(bug);
        };
    }

    final boolean has(String name) {
        return bug.equals(name);
    }

    /** A naive opponent, against whom every ending can be reached. */
    static int lastFree(String board) {
        return board.lastIndexOf('.') + 1;
    }
}
