package tictacwire.machine;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import tictacwire.referee.Referee;

/** A protocol that is written in Java. It is given its facts, and the constructors of its parts. */
public abstract class BuiltInProtocol implements Protocol {
    private final Facts facts;
    private final Supplier<Referee> referees;
    private final BiFunction<Protocol, Setup, Client<?>> clients;
    private final Supplier<CheckHints> hints;

    protected BuiltInProtocol(
            Facts facts,
            Supplier<Referee> referees,
            BiFunction<Protocol, Setup, Client<?>> clients,
            Supplier<CheckHints> hints) {
        this.facts = facts;
        this.referees = referees;
        this.clients = clients;
        this.hints = hints;
    }

    @Override
    public final Facts facts() {
        return facts;
    }

    @Override
    public final Referee referee() {
        return referees.get();
    }

    @Override
    public final Client<?> client(Setup setup) {
        return clients.apply(this, setup);
    }

    @Override
    public final CheckHints checkHints() {
        return hints.get();
    }
}
