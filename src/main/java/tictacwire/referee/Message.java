package tictacwire.referee;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import tictacwire.game.Board;
import tictacwire.wire.Field;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** The bytes of one message and what a {@link Referee} made of them. */
public final class Message {
    /** The kind of bytes that are no message of the protocol. */
    public static final String UNKNOWN = "unknown";
    /** The kind of bytes between messages that ask for nothing, such as white space. */
    public static final String FILLER = "filler";

    private final Side from;
    private final byte[] bytes;
    private final List<Field> fields = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>(0);
    private final List<Rule> exercised = new ArrayList<>();
    private String kind = UNKNOWN;
    private String text;
    private String label;
    private Consumer<Message> namer;
    private String summary = "These bytes are no message of this protocol.";
    private Board shownBoard;
    private char shownFirstMark;
    private Problem rejection;
    private boolean deferred;
    private boolean oversize;
    private boolean distinctive;
    private boolean refusal;

    Message(Side from, byte[] bytes) {
        this.from = from;
        this.bytes = bytes;
    }

    /** Names the message: a kind for code, a short label for an arrow, and a sentence for a person. */
    public void describe(String kind, String label, String summary) {
        this.kind = kind;
        this.label = Text.clip(label, 60);
        this.summary = Text.clip(summary, 300);
    }

    public Field field(String name, int offset, int length, String value, String meaning) {
        return add(new Field(name, offset, length, Text.clip(value, 200), meaning, 0));
    }

    public Field add(Field field) {
        fields.add(field);
        return field;
    }

    /** A field for the whole message, at which a problem points unless it is given another. */
    public Field whole() {
        return span(0, bytes.length);
    }

    public static Field span(int offset, int length) {
        return new Field("", offset, length, "", "", 0);
    }

    public void kept(Rule rule) {
        exercised.add(rule);
    }

    /** Records a broken rule that the receiver tolerates: the message still counts. */
    public void note(Rule rule, Field at, String text, String expected) {
        exercised.add(rule);
        problems.add(new Problem(rule, at.offset(), at.length(), Text.clip(text, 300), Text.clip(expected, 300), ""));
    }

    public void note(Rule rule, String text, String expected) {
        note(rule, whole(), text, expected);
    }

    /** Gives the latest problem its cause. */
    public void because(String cause) {
        revise(problems.size() - 1, problem -> problem.because(cause));
    }

    void reviseAll(UnaryOperator<Problem> change) {
        for (int i = 0; i < problems.size(); i++) {
            revise(i, change);
        }
    }

    private void revise(int index, UnaryOperator<Problem> change) {
        Problem before = problems.set(index, change.apply(problems.get(index)));
        if (before.equals(rejection)) {
            rejection = problems.get(index);
        }
    }

    /** Turns every problem into a breach of one rule, which the receiver tolerates. */
    public void tolerate(Rule rule) {
        reviseAll(problem -> problem.under(rule));
        exercised.clear();
        exercised.add(rule);
        rejection = null;
        kind = FILLER;
    }

    /** Withdraws all that was concluded from the state of the game, which is not known. */
    public void doubt() {
        if (isRejected() && !is(UNKNOWN)) {
            summary = "Bytes are missing before this, so it cannot be placed in the game.";
        }
        problems.clear();
        exercised.clear();
        rejection = null;
    }

    /** Records a broken rule that makes the message invalid. */
    public void reject(Rule rule, Field at, String text, String expected) {
        note(rule, at, text, expected);
        if (rejection == null) {
            rejection = problems.get(problems.size() - 1);
        }
    }

    public void reject(Rule rule, String text, String expected) {
        reject(rule, whole(), text, expected);
    }

    /** Keeps the rule or rejects the message, and says which. */
    public boolean require(boolean holds, Rule rule, Field at, String text, String expected) {
        if (holds) {
            kept(rule);
        } else {
            reject(rule, at, text, expected);
        }
        return holds;
    }

    /** Keeps the rule or notes its breach. */
    public void prefer(boolean holds, Rule rule, Field at, String text, String expected) {
        if (holds) {
            kept(rule);
        } else {
            note(rule, at, text, expected);
        }
    }

    public Side from() {
        return from;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** The bytes with one character each, so that an index in the text is an offset in the message. */
    public String text() {
        if (text == null) {
            text = new String(bytes, ISO_8859_1);
        }
        return text;
    }

    public String kind() {
        return kind;
    }

    public boolean is(String kind) {
        return this.kind.equals(kind);
    }

    public String label() {
        return label != null ? label : Text.count(bytes.length, "unknown byte");
    }

    public String summary() {
        return summary;
    }

    /** Notes the board that the message holds, legal or not. */
    public void shows(Board board, char firstMark) {
        shownBoard = board;
        shownFirstMark = firstMark;
    }

    /** That board in X, O and dots, or null. */
    public String shownBoard() {
        return shownBoard == null ? null : shownBoard.text(shownFirstMark);
    }

    /** Puts off naming the fields until someone asks for them; a server seldom does. */
    public void nameFieldsLater(Consumer<Message> namer) {
        this.namer = namer;
    }

    public List<Field> fields() {
        Consumer<Message> due = namer;
        namer = null;
        if (due != null) {
            due.accept(this);
        }
        return fields;
    }

    public Field fieldAt(int index) {
        return fields().get(index);
    }

    public List<Problem> problems() {
        return problems;
    }

    /** The rules that this message put to the test, kept or not. */
    public List<Rule> exercised() {
        return exercised;
    }

    /** The problem that makes this message invalid, or null. */
    public Problem rejection() {
        return rejection;
    }

    public boolean isRejected() {
        return rejection != null;
    }

    /** Whether it came ahead of its turn, and will be judged when that comes. */
    public boolean isDeferred() {
        return deferred;
    }

    /** Whether it is more than a receiver will hold. */
    public boolean isOversize() {
        return oversize;
    }

    /** Whether these bytes could hardly be of another protocol, even if they are out of place. */
    public boolean isDistinctive() {
        return distinctive;
    }

    public void markDistinctive() {
        distinctive = true;
    }

    /** Whether it says that the other side's message was not taken. */
    public boolean isRefusal() {
        return refusal;
    }

    public void markRefusal() {
        refusal = true;
    }

    void markDeferred() {
        deferred = true;
    }

    void markOversize() {
        oversize = true;
    }
}
