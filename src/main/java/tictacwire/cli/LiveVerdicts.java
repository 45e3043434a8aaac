package tictacwire.cli;

import java.io.PrintWriter;
import tictacwire.check.Findings;
import tictacwire.check.Verdict;
import tictacwire.check.program.Program;
import tictacwire.check.report.TextReport;
import tictacwire.wire.Text;

/**
 * Prints the verdicts of one check as they come.
 *
 * @param whole whether with their evidence
 */
record LiveVerdicts(PrintWriter out, boolean whole, boolean colour) implements Findings.Progress {
    @Override
    public void verdict(Verdict verdict) {
        // Those that were not reached come last, folded by their reason. After an interrupt, we ended the program
        // ourselves.
        if (verdict.status() != Verdict.Status.NOT_REACHED && !Program.isExiting()) {
            out.print(whole ? TextReport.of(verdict, colour) : TextReport.headline(verdict, false) + "\n");
            out.flush();
        }
    }

    @Override
    public void note(String note) {
        out.println("  " + Text.printable(note));
    }
}
