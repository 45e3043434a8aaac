package tictacwire.check.server;

/**
 * Whether a sitting was right to take a short silence for the server's answer. A busy machine can hold that answer back:
 * it then goes unheard, or crosses our next message and looks like a fault.
 */
final class Silence {
    private final Habits habits;
    private boolean patient;
    private boolean doubted;

    Silence(Habits habits) {
        this.habits = habits;
    }

    /** Has each silence last as long as an answer may take, which leaves no doubt. */
    void bePatient() {
        patient = true;
    }

    long millis(long answerMillis) {
        return patient ? Math.max(habits.lingerMillis(), answerMillis) : habits.lingerMillis();
    }

    /** The first thing that the server did after a silence was wrong. */
    void endedInFault() {
        doubted |= !patient;
    }

    /** The server answered our last message when the script was over. After a whole wait, it answers our leaving. */
    void endedLate() {
        habits.answersLeaving |= patient;
        doubted |= !habits.answersLeaving;
    }

    /** Whether the sitting proves nothing, and should be repeated patiently. */
    boolean isDoubted() {
        return doubted;
    }
}
