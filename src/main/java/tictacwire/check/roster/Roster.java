package tictacwire.check.roster;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tictacwire.protocol.Protocols;

/** Reads a list of students' servers as a spreadsheet saves it. */
public final class Roster {
    private static final Map<String, Pattern> HEADERS = Map.of(
            "name", Pattern.compile("(student|team|group|full)? ?(name)?"),
            "protocol", Pattern.compile("protocol( id)?"),
            "address", Pattern.compile("(server |ip )?address|server|host(name| port)?|ip"),
            "port", Pattern.compile("(tcp )?port"));

    /** One student's row, not yet checked for sense. */
    public record Row(long line, String name, String protocol, String address) {}

    private Roster() {}

    /**
     * @param warn hears of anything that had to be guessed
     * @throws IllegalArgumentException naming what is wrong with the file
     */
    public static List<Row> read(byte[] file, Consumer<String> warn) {
        String text = decode(file, warn);
        String damage = "";
        for (char delimiter : ",;\t|".toCharArray()) {
            try (CSVParser parser = CSVFormat.EXCEL
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(true)
                    .setTrailingData(true)
                    .get()
                    .parse(new StringReader(text))) {
                List<Row> rows = rows(parser.getRecords());
                if (!rows.isEmpty()) {
                    return rows;
                }
            } catch (IOException | UncheckedIOException e) {
                damage = " Reading it gave: " + e.getMessage();
            }
        }
        throw new IllegalArgumentException(
                "The roster has no rows under a header with the columns name, protocol and address. Save it as CSV."
                        + damage);
    }

    private static String decode(byte[] file, Consumer<String> warn) {
        int mark = file.length < 2 ? 0 : (file[0] & 0xff) << 8 | (file[1] & 0xff);
        Charset charset = mark == 0xfffe || (mark > 0 && (mark & 0xff) == 0)
                ? UTF_16LE
                : mark == 0xfeff || (mark > 0 && mark < 0x100) ? UTF_16BE : UTF_8;
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(file)).toString().replace("\ufeff", "");
        } catch (CharacterCodingException e) {
            // What Excel calls CSV in western locales. Only names can differ under another code page.
            warn.accept(
                    "The roster is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as CSV UTF-8.");
            return new String(file, Charset.forName("windows-1252"));
        }
    }

    private static List<Row> rows(List<CSVRecord> records) {
        List<Row> rows = new ArrayList<>();
        Map<String, Integer> columns = null;
        for (CSVRecord record : records) {
            List<String> cells = record.stream()
                    .map(cell ->
                            cell.replaceAll("[\\s\\u00a0\\u200b\\x1a]+", " ").strip())
                    .toList();
            Map<String, Integer> header = header(cells);
            if (header != null) {
                columns = header;
                continue;
            }
            if (columns == null
                    && cells.size() >= 3
                    && Protocols.ALL.stream().anyMatch(protocol -> protocol.id().equalsIgnoreCase(cells.get(1)))) {
                columns = Map.of("name", 0, "protocol", 1, "address", 2);
            }
            if (columns != null && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                String port = cell(cells, columns.get("port"));
                rows.add(new Row(
                        record.getRecordNumber(),
                        cell(cells, columns.get("name")),
                        cell(cells, columns.get("protocol")),
                        cell(cells, columns.get("address")) + (port.isEmpty() ? "" : ":" + port)));
            }
        }
        return rows;
    }

    private static Map<String, Integer> header(List<String> cells) {
        Map<String, Integer> columns = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String title = cells.get(i)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z]+", " ")
                    .strip();
            for (Map.Entry<String, Pattern> header : HEADERS.entrySet()) {
                if (!title.isEmpty() && header.getValue().matcher(title).matches()) {
                    columns.putIfAbsent(header.getKey(), i);
                }
            }
        }
        return columns.keySet().containsAll(List.of("name", "protocol", "address")) ? columns : null;
    }

    private static String cell(List<String> cells, Integer column) {
        return column == null || column >= cells.size() ? "" : cells.get(column);
    }
}
