package tictacwire.support;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.ClassDescriptor;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;

/** Test classes run side by side. Those that wait the longest start first, so that no core is idle at the end. */
public final class LongestFirst implements ClassOrderer {
    private static final List<String> ORDER = List.of(
            "DescriptionTest|AbuseIT|BudgetIT|CheckerTest|AllowanceTest",
            "GraderIT|ProsodyIT|StartedServerTest|ClientCheckTest|MarksTest|MarkingIT|WaysOfStartingTest|TypingTest",
            "PlayIT|WallIT|ClassIT",
            "WallTest|GamesUnderFaultsTest|UpstreamTest|LimitsTest|OwnPortTest|ProcessIT",
            ".*IT",
            ".*");

    @Override
    public void orderClasses(ClassOrdererContext context) {
        context.getClassDescriptors().sort(Comparator.comparingInt(LongestFirst::rank));
    }

    private static int rank(ClassDescriptor test) {
        return (int) ORDER.stream()
                .takeWhile(names -> !test.getTestClass().getSimpleName().matches(names))
                .count();
    }
}
