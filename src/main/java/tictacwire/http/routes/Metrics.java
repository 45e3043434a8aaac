package tictacwire.http.routes;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.function.ToDoubleFunction;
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
        Capacity capacity = services.capacity();
        Flows flows = services.flows();
        Budget budget = services.loop().budget();
        gauge("tictacwire.connections", "Open TCP and WebSocket clients", capacity, Capacity::used);
        gauge("tictacwire.flows.live", "Flows that have not ended", flows, Flows::liveCount);
        gauge("tictacwire.history.bytes", "Memory that recordings take", flows, Flows::historyBytes);
        counter("tictacwire.flows.opened", "Flows since the start", flows, Flows::openedCount);
        counter("tictacwire.wire.bytes", "Bytes recorded in both directions", flows, Flows::byteCount);
        counter("tictacwire.refused", "Clients refused at the connection limit", capacity, Capacity::refused);
        counter("tictacwire.entries.encoded", "Entries encoded for watchers", broadcaster, Broadcaster::encodedEntries);
        gauge("tictacwire.budget.used.bytes", "Memory that peers make us hold", budget, Budget::used);
        gauge("tictacwire.budget.limit.bytes", "What they may make us hold", budget, Budget::limit);
        counter("tictacwire.shed", "Connections closed because memory was short", budget, Budget::shedCount);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new FileDescriptorMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
    }

    private <T> void gauge(String name, String text, T source, ToDoubleFunction<T> value) {
        Gauge.builder(name, source, value).description(text).register(registry);
    }

    private <T> void counter(String name, String text, T source, ToDoubleFunction<T> value) {
        FunctionCounter.builder(name, source, value).description(text).register(registry);
    }
}
