package tictacwire.check;

import tictacwire.check.roster.Roster;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Hosted;
import tictacwire.support.Tcp;

class RosterTest extends Hosted {
    private static final String PLAIN = "name,protocol,address\nZoë,line,localhost:1102\n";

    static Stream<byte[]> savedRosters() {
        return Stream.of(
                PLAIN.getBytes(UTF_8),
                ("\ufeff" + PLAIN).getBytes(UTF_8),
                ("\ufeff" + PLAIN.replace(',', '\t')).getBytes(UTF_16LE),
                ("\ufeff" + PLAIN).getBytes(UTF_16BE),
                PLAIN.getBytes(UTF_16LE),
                PLAIN.getBytes(ISO_8859_1),
                "sep=;\r\nLab 3, spring;;\r\n;;\r\n ADDRESS ;Name;PROTOCOL;Notes\r\n\r\n\"localhost:1102\";Zoë\u00a0; line ;late\r\n;;\r\n"
                        .getBytes(UTF_8),
                "Student,Protocol,Host,Port\rZoë,line,localhost,1102\r".getBytes(UTF_8),
                "Zoë,line,localhost:1102".getBytes(UTF_8));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("savedRosters")
    void readsARosterAsSpreadsheetsSaveIt(byte[] file) {
        assertThat(Roster.read(file, warning -> {}))
                .extracting(row -> row.name() + "|" + row.protocol() + "|" + row.address())
                .containsExactly("Zoë|line|localhost:1102");
    }

    @Test
    void aGuessedCodePageIsNotGuessedSilently() {
        List<String> warnings = new ArrayList<>();
        Roster.read(PLAIN.getBytes(UTF_8), warnings::add);
        Roster.read(PLAIN.getBytes(ISO_8859_1), warnings::add);
        assertThat(warnings).singleElement().asString().contains("Windows-1252");
    }

    @Test
    void aFileWithoutTheColumnsIsExplained() {
        assertThatThrownBy(() -> Roster.read("name,mark\nAnn,7\n".getBytes(UTF_8), warning -> {}))
                .hasMessageContaining("name, protocol and address");
    }

    @Test
    void everyRowGetsALineAndNoCellBecomesAFormula(@TempDir Path folder) throws IOException {
        Path roster = Files.writeString(
                folder.resolve("class.csv"),
                "name,protocol,address\n=1+1,LIANG,localhost:" + app.tcpPort("liang") + "\n@two;=3,line,127.0.0.1:"
                        + Tcp.freePort() + "\n\u001b[2Jthree,chess,x\n");
        InProcess.Outcome outcome = InProcess.run("check", "--roster", roster.toString(), "--format", "csv");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out().lines().toList())
                .satisfiesExactly(
                        header -> assertThat(header).startsWith("name,protocol,address,result"),
                        good -> assertThat(good).startsWith("'=1+1,liang,").contains(",pass,14,0,0,0"),
                        down -> assertThat(down).startsWith("'@two;'=3,line,").contains("refused the connection"),
                        wrong -> assertThat(wrong).contains("\\x1b[2Jthree", "Row 4", "is no protocol"));
    }
}
