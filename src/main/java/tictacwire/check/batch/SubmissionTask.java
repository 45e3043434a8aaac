package tictacwire.check.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import tictacwire.check.Findings;
import tictacwire.check.Report;
import tictacwire.check.Student;
import tictacwire.check.Verdict;
import tictacwire.check.submissions.Export;
import tictacwire.check.submissions.Submission;
import tictacwire.check.submissions.Workspace;
import tictacwire.net.socket.Port;
import tictacwire.wire.Text;

/** Checks a submission in the first of its folders in which the program starts. */
public final class SubmissionTask implements Task {
    /** The shell's exit status for a file that may not be run. */
    private static final int NOT_EXECUTABLE = 126;

    /** When the program starts nowhere, the attempt that tells most is reported. */
    private static final Comparator<Attempt> TELLING = Comparator.comparing((Attempt one) -> one.place.hasNamedFiles())
            .thenComparing(Attempt::stage)
            .thenComparingInt(one -> one.output().output().size());

    private final Export export;
    private final Submission submission;
    private final ProgramCheck check;
    private final Consumer<String> notes;

    private record Attempt(Workspace.Place place, Outcome outcome) {
        ProgramCheck.Stage stage() {
            return ProgramCheck.stage(outcome.report());
        }

        Verdict.Output output() {
            return ProgramCheck.output(outcome.report());
        }

        /** Whether this is the program, so that no other folder need be tried. */
        boolean foundProgram() {
            return stage() == ProgramCheck.Stage.CONNECTED
                    || outcome.port() == Port.OWN
                    || !outcome.report().checked();
        }
    }

    public SubmissionTask(Export export, Submission submission, ProgramCheck check, Consumer<String> notes) {
        this.export = export;
        this.submission = submission;
        this.check = check;
        this.notes = notes;
    }

    @Override
    public String key() {
        return submission.key();
    }

    @Override
    public List<Student> students() {
        return submission.students();
    }

    @Override
    public String protocol() {
        return check.protocol().id();
    }

    @Override
    public String digest() throws IOException {
        return submission.digest();
    }

    @Override
    public Outcome check(boolean alone) throws IOException {
        try (Workspace workspace = export.open(submission)) {
            Attempt best = null;
            for (Workspace.Place place = workspace.next(); place != null; place = workspace.next()) {
                check.preparePort(notes);
                Attempt attempt = new Attempt(place, check.check(place.folder(), alone, Findings.Progress.NONE));
                if (attempt.foundProgram()) {
                    return explained(attempt, workspace, Optional.empty());
                }
                if (Objects.equals(attempt.output().exitStatus(), NOT_EXECUTABLE)) {
                    workspace.retryAsExecutable();
                }
                if (best == null || best.place.name().equals(place.name()) || TELLING.compare(attempt, best) >= 0) {
                    best = attempt;
                }
            }
            if (!workspace.obstacle().isEmpty()) {
                return notChecked(workspace.obstacle(), List.of());
            }
            return best != null
                    ? explained(best, workspace, workspace.misnamed())
                    : notChecked(noFiles(), workspace.remarks());
        }
    }

    private String noFiles() {
        return submission.files().isEmpty() && submission.unread() != null
                ? "No file was handed in, only " + submission.unread() + "."
                : "The submission holds no files.";
    }

    private Outcome notChecked(String reason, List<String> remarks) {
        return new Outcome(Report.notChecked(protocol(), reason).with(List.of(), remarks), Port.USUAL);
    }

    private Outcome explained(Attempt attempt, Workspace workspace, Optional<String> misnamed) {
        Workspace.Place place = attempt.place;
        List<String> where = new ArrayList<>(workspace.notes());
        if (!place.name().isEmpty()) {
            where.add(0, "The commands ran in the folder " + place.name() + ".");
        }
        List<String> remarks = new ArrayList<>(workspace.remarks());
        misnamed.ifPresent(remarks::add);
        if (!place.passedOver().isEmpty()) {
            remarks.add((place.name().isEmpty() ? "The top folder" : place.name()) + " was checked, and not "
                    + Text.clip(Text.list(place.passedOver(), "or"), 200) + ".");
        }
        if (submission.unread() != null) {
            remarks.add("There is also " + submission.unread() + ", which was not read.");
        }
        return new Outcome(attempt.outcome.report().with(where, remarks), attempt.outcome.port());
    }
}
