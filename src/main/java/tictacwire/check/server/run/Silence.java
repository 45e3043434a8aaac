package tictacwire.check.server.run;

/**
 * Whether a sitting was right to take a short silence for the server's answer. A busy machine can hold that answer back:
 * it then goes unheard, or crosses our next message and looks like a fault.
 */
public final class Silence {
    private final ServerProfile profile;
    private boolean patient;
    private boolean doubted;

    Silence(ServerProfile profile) {
        this.profile = profile;
    }

    /** Has each silence last as long as an answer may take, which leaves no doubt. */
    public void bePatient() {
        patient = true;
    }

    long millis(long answerMillis) {
        return patient ? Math.max(profile.silenceMillis(), answerMillis) : profile.silenceMillis();
    }

    /** The first thing that the server did after a silence was wrong. */
    void endedInFault() {
        doubted |= !patient;
    }

    /** The server answered our last message when the script was over. After a whole wait, it answers our leaving. */
    void endedLate() {
        profile.answersLeaving |= patient;
        doubted |= !profile.answersLeaving;
    }

    /** Whether the sitting proves nothing, and should be repeated patiently. */
    public boolean isDoubted() {
        return doubted;
    }
}
