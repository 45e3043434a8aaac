package tictacwire.http.routes;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import tictacwire.http.sockets.Broadcaster;
import tictacwire.net.Budget;
import tictacwire.net.Capacity;
import tictacwire.traffic.Services;
import tictacwire.traffic.recording.Flows;

/** The Prometheus view of counters that are kept anyway. It is built at the first scrape, so that start-up is faster. */
public final class Metrics {
    private final Services services;
    private final Broadcaster broadcaster;
    private PrometheusMeterRegistry registry;

    public Metrics(Services services, Broadcaster broadcaster) {
        this.services = services;
        this.broadcaster = broadcaster;
    }

    public synchronized String scrape() {
        if (registry == null) {
            register();
        }
        return registry.scrape();
    }

    private void register() {
        registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Gauge.builder("tictacwire.connections", services.capacity(), Capacity::used)
                .description("Open TCP and WebSocket clients")
                .register(registry);
        Gauge.builder("tictacwire.flows.live", services.flows(), Flows::liveCount)
                .description("Flows that have not ended")
                .register(registry);
        Gauge.builder("tictacwire.history.bytes", services.flows(), Flows::historyBytes)
                .description("Memory that recordings take")
                .register(registry);
        FunctionCounter.builder("tictacwire.flows.opened", services.flows(), Flows::openedCount)
                .description("Flows since the start")
                .register(registry);
        FunctionCounter.builder("tictacwire.wire.bytes", services.flows(), Flows::byteCount)
                .description("Bytes recorded in both directions")
                .register(registry);
        FunctionCounter.builder("tictacwire.refused", services.capacity(), Capacity::refused)
                .description("Clients refused at the connection limit")
                .register(registry);
        FunctionCounter.builder("tictacwire.entries.encoded", broadcaster, Broadcaster::encodedEntries)
                .description("Entries encoded for watchers")
                .register(registry);
        Gauge.builder("tictacwire.budget.used.bytes", services.loop().budget(), Budget::used)
                .description("Memory that peers make us hold")
                .register(registry);
        Gauge.builder("tictacwire.budget.limit.bytes", services.loop().budget(), Budget::limit)
                .description("What they may make us hold")
                .register(registry);
        FunctionCounter.builder("tictacwire.shed", services.loop().budget(), Budget::shedCount)
                .description("Connections closed because memory was short")
                .register(registry);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new FileDescriptorMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
    }
}
