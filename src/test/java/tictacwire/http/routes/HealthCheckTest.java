package tictacwire.http.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HealthCheckTest {
    @Test
    void aThreadThatDoesNotTurnIsNamedAndAskedOnlyOnce() {
        List<Runnable> stuck = new ArrayList<>();
        HealthCheck health = new HealthCheck(Map.of("game loop", Runnable::run, "broadcaster", stuck::add));
        assertThat(Stream.of(health.stuckThreads(), health.stuckThreads()).toList())
                .extracting(CompletableFuture::join)
                .containsOnly("The broadcaster does not respond.\n");
        assertThat(stuck).hasSize(1);
    }
}
