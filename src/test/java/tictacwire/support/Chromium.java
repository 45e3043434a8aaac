package tictacwire.support;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ReducedMotion;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * A browser that is lent to one thread at a time, as Playwright demands. It keeps the pages that tests have finished
 * with, since a load in a used page takes much less CPU than one in a new page.
 */
final class Chromium {
    private static final Deque<Chromium> IDLE = new ConcurrentLinkedDeque<>();
    private static final ThreadLocal<Chromium> BORROWED = new ThreadLocal<>();

    /** Added last, so it runs after whatever the page saves as it is left. */
    private static final String FORGET =
            "addEventListener('pagehide', () => { localStorage.clear(); sessionStorage.clear(); })";

    /** Each of the page's files and frames would otherwise pass through one more process. */
    private static final List<String> FEWER_PROCESSES =
            List.of("--disable-gpu", "--in-process-gpu", "--enable-features=NetworkServiceInProcess2");

    private final Map<Kind, Deque<Page>> spare =
            Map.of(Kind.DESKTOP, new ArrayDeque<>(), Kind.PHONE, new ArrayDeque<>());
    private final Browser browser;
    private int openPages;

    enum Kind {
        DESKTOP,
        PHONE,
        /** With options of its own; never used again. */
        SPECIAL
    }

    /** The browser named by CHROMIUM, or one on the PATH, or else one that Playwright downloads. */
    private Chromium() {
        Optional<Path> installed = Optional.ofNullable(System.getenv("CHROMIUM"))
                .map(Path::of)
                .or(() -> Programs.find("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"));
        Playwright playwright = Playwright.create(new Playwright.CreateOptions()
                .setEnv(installed.isPresent() ? Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1") : Map.of()));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setArgs(FEWER_PROCESSES)
                        .setExecutablePath(installed.orElse(null)));
        PlaywrightAssertions.setDefaultAssertionTimeout(Wait.MILLIS);
    }

    /** It stays this thread's until its last page is given back. */
    static Chromium borrow() {
        if (BORROWED.get() == null) {
            BORROWED.set(Optional.ofNullable(IDLE.poll()).orElseGet(Chromium::new));
        }
        return BORROWED.get();
    }

    Page open(Kind kind, Browser.NewContextOptions options) {
        openPages++;
        Page page = kind == Kind.SPECIAL ? null : spare.get(kind).poll();
        if (page == null) {
            // Without a graphics card, animations take the cores that the tests need.
            return browser.newContext(options.setReducedMotion(ReducedMotion.REDUCE))
                    .newPage();
        }
        options.viewportSize.ifPresent(size -> page.setViewportSize(size.width, size.height));
        return page;
    }

    void giveBack(Kind kind, Page page) {
        if (kind == Kind.SPECIAL) {
            page.context().close();
        } else {
            page.mouse().move(0, 0);
            page.evaluate(FORGET);
            page.navigate("about:blank");
            spare.get(kind).push(page);
        }
        if (--openPages == 0) {
            BORROWED.remove();
            IDLE.push(this);
        }
    }
}
