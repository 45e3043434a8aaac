package tictacwire.http.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.TextContentRenderer;
import tictacwire.machine.Protocol;
import tictacwire.protocol.Catalog;
import tictacwire.referee.Rule;
import tictacwire.wire.Text;

/** Serves the manual from the jar, rendered from its own source files. Every link in it is relative. */
public final class ManualRoutes {

    private static final Pattern NAME = Pattern.compile("([\\w-]+/)?[\\w-]+");
    private static final List<String> PAGES = List.of(
            "students", "teachers", "traffic", "describing", "operating", "interface", "performance", "architecture");

    private final Catalog catalog;

    public ManualRoutes(Catalog catalog) {
        this.catalog = catalog;
    }

    public void addTo(RoutesConfig routes) {
        routes.get("/manual", context -> {
            if (context.path().endsWith("/")) {
                page(context, "");
            } else {
                context.redirect("manual/");
            }
        });
        routes.get("/manual/<page>", context -> {
            String name = context.pathParam("page");
            if (name.matches("images/[\\w-]+\\.png")) {
                context.contentType("image/png").result(read("docs/" + name));
            } else if (name.matches("\\w+\\.conf")) {
                context.contentType("text/plain; charset=utf-8").result(read("docs/" + name));
            } else if (context.path().endsWith("/")) {
                context.redirect(
                        "../" + requireName(name.replaceFirst("/$", "")).replaceFirst(".*/", ""));
            } else {
                page(context, requireName(name.replaceFirst("\\.md$", "")));
            }
        });
    }

    private static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw missing();
        }
        return name;
    }

    private static HttpResponseException missing() {
        return new HttpResponseException(404, "The manual has no such page.");
    }

    private static byte[] read(String file) throws IOException {
        try (InputStream in = ManualRoutes.class.getResourceAsStream("/manual/" + file)) {
            if (in == null) {
                throw missing();
            }
            return in.readAllBytes();
        }
    }

    private void page(Context context, String name) throws IOException {
        Protocol protocol = catalog.all().stream()
                .filter(one -> name.equals("protocols/" + one.id()))
                .findFirst()
                .orElse(null);
        String markdown = protocol == null ? null : protocol.reference();
        String file = name.isEmpty() ? "README.md" : "docs/" + name + ".md";
        List<Extension> extensions = List.of(TablesExtension.create(), HeadingAnchorExtension.create());
        Node document = Parser.builder()
                .extensions(extensions)
                .build()
                .parse(markdown != null ? markdown : new String(read(file), UTF_8));
        String up = name.contains("/") ? "../" : "./";
        document.accept(new LinkRewriter(name.isEmpty(), up));
        String title = TextContentRenderer.builder().build().render(document.getFirstChild());
        context.html(
                        "<!doctype html><html lang='en'><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'><title>"
                                + Text.xml(title) + "</title>"
                                + "<link rel='icon' href='" + up + "../icon.svg'><link rel='stylesheet' href='" + up
                                + "../css/base.css'><link rel='stylesheet' href='" + up
                                + "../css/manual.css'><script src='" + up
                                + "../js/theme.js'></script><body class='manual'>"
                                + navigation(name, up) + "<main>"
                                + HtmlRenderer.builder()
                                        .extensions(extensions)
                                        .escapeHtml(true)
                                        .sanitizeUrls(true)
                                        .build()
                                        .render(document)
                                + (protocol == null ? "" : rules(protocol)) + "</main></body></html>")
                .contentType("text/html; charset=utf-8");
    }

    private String navigation(String current, String up) {
        Function<String, String> link =
                page -> "<a href='" + up + page + "'" + (page.equals(current) ? " aria-current='page'>" : ">")
                        + (page.isEmpty() ? "start" : page.replaceFirst(".*/", "")) + "</a>";
        return "<nav aria-label='Manual'><a class='home' href='" + up + "../'>Tictacwire</a><h2>Manual</h2>"
                + link.apply("") + PAGES.stream().map(link).collect(Collectors.joining())
                + "<h2>Protocols</h2><div class='ids'>"
                + catalog.all().stream()
                        .map(protocol -> link.apply("protocols/" + protocol.id()))
                        .collect(Collectors.joining())
                + "</div></nav>";
    }

    /** From the rulebook itself, so that each finding's link has its place. */
    private static String rules(Protocol protocol) {
        if (protocol.rules().rules().isEmpty()) {
            return "";
        }
        StringBuilder table = new StringBuilder(
                "<h2 id='rules'>Rules</h2><p>A broken <em>must</em> fails a check, a broken <em>should</em> is a warning, and a <em>may</em> is only noted.</p><table class='rules'>");
        for (Rule rule : Stream.concat(protocol.rules().rules().stream(), protocol.rules().ofChecks().stream())
                .sorted(Comparator.comparing(Rule::side))
                .toList()) {
            String weight = switch (rule.severity()) {
                case ERROR -> "must";
                case WARNING -> "should";
                case NOTE -> "may";
            };
            table.append("<tr id='")
                    .append(Text.xml(rule.id()))
                    .append("'><td>")
                    .append(rule.side())
                    .append(' ')
                    .append(weight)
                    .append("</td><td>")
                    .append(Text.xml(rule.text()))
                    .append(" <code>")
                    .append(Text.xml(rule.id()))
                    .append("</code></td></tr>");
        }
        return table + "</table>";
    }

    /** The files link to each other as they lie in the repository. */
    private static final class LinkRewriter extends AbstractVisitor {
        private final boolean fromReadme;
        private final String up;

        LinkRewriter(boolean fromReadme, String up) {
            this.fromReadme = fromReadme;
            this.up = up;
        }

        @Override
        public void visit(Link link) {
            link.setDestination(rewrite(link.getDestination()));
            visitChildren(link);
        }

        @Override
        public void visit(Image image) {
            image.setDestination(rewrite(image.getDestination()));
        }

        private String rewrite(String target) {
            if (target.contains("://")) {
                return target;
            }
            String inside =
                    fromReadme ? target.replaceFirst("^docs/", "") : target.replaceFirst("^(\\.\\./)+README\\.md", up);
            return inside.replaceFirst("\\.md($|#)", "$1");
        }
    }
}
