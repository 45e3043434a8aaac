package tictacwire.check.roster;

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
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;

class RosterTest extends Hosted {
    private static final Roster.Settings ANY = new Roster.Settings(Instance.IDS, null, Map.of());
    private static final Roster.Settings LINE = new Roster.Settings(Instance.IDS, "line", Map.of());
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
        assertThat(Roster.read(file, ANY, warning -> {}))
                .extracting(row -> row.name() + "|" + row.protocol() + "|" + row.address())
                .containsExactly("Zoë|line|localhost:1102");
    }

    @Test
    void aGuessedCodePageIsNotGuessedSilently() {
        List<String> warnings = new ArrayList<>();
        Roster.read(PLAIN.getBytes(UTF_8), ANY, warnings::add);
        Roster.read(PLAIN.getBytes(ISO_8859_1), ANY, warnings::add);
        assertThat(warnings)
                .filteredOn(warning -> warning.contains("Windows-1252"))
                .hasSize(1);
    }

    @Test
    void aFileWithoutTheColumnsIsExplained() {
        assertThatThrownBy(() -> Roster.read("name,mark\nAnn,7\n".getBytes(UTF_8), ANY, warning -> {}))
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
                        good -> assertThat(good).startsWith("'=1+1,liang,").containsPattern(",pass,\\d+,0,0,0,$"),
                        down -> assertThat(down).startsWith("'@two;'=3,line,").contains("refused the connection"),
                        wrong -> assertThat(wrong).contains("\\x1b[2Jthree", "Row 4", "is no protocol"));
    }

    private static List<String> read(String text, Roster.Settings settings) {
        return Roster.read(text.replace("~", "\n").getBytes(UTF_8), settings, told -> {}).stream()
                .map(row ->
                        row.name() + "/" + row.protocol() + "/" + (row.problem() == null ? row.address() : "unusable"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"group-column", "port-number", "two-name-columns", "form-questions"})
    void exportsGiveTheWholeNamesAndTheRightPorts(String name) throws IOException {
        assertThat(read(Files.readString(Path.of("src/test/resources/rosters", name + ".csv")), ANY))
                .containsExactly("Sample One/line/127.0.0.1:4001", "Sample Two/lab7/127.0.0.1:4002");
    }

    @Test
    void aRowOfPointsIsNoStudentAndABlankHostIsNotOurs() throws IOException {
        assertThat(read(Files.readString(Path.of("src/test/resources/rosters/points-row.csv")), ANY))
                .containsExactly("One, Sample/line/127.0.0.1:4001", "Two, Sample/lab7/127.0.0.1:4002");
        assertThat(read(Files.readString(Path.of("src/test/resources/rosters/blank-host.csv")), ANY))
                .containsExactly("Sample One/line/127.0.0.1:4001", "Sample Two/lab7/unusable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Surname,First name,ID number,Institution,Email address,Server port,Server host~One,Sample,17,X,a@example.org,4001,pc1 | Sample One/line/pc1:4001
        Team name,Team,Student name,Host name,Port~Reds,7,Sample One,pc1,4001.0                                               | Sample One/line/pc1:4001
        ID,Start time,Email,Name,Your full name,Which port does it listen on?,Where does it run (IP)?~1,9:00,anonymous,,Sample One,4001,10.0.0.1 | Sample One/line/10.0.0.1:4001
        What is your last name?,What is your first name?,Server language,Server address~One,Sample,Python,pc1:4001            | Sample One/line/pc1:4001
        First and last name,Username,Home address,Address~Sample One,s1,1 Main Street,pc1:4001                                | Sample One/line/pc1:4001
        Vorname;Name;Protokoll;Adresse~Sample;One;Lab 7;pc1:4001                                                              | Sample One/lab7/pc1:4001
        Name,Lab,Address~Sample One,tlv (type length value),4001                                                              | Sample One/tlv/4001
        Name,Host,Port~Sample One,::1,4001                                                                                    | Sample One/line/[::1]:4001
        Name,Host,Port~Sample One,pc1:4001,4001                                                                               | Sample One/line/pc1:4001
        Name,Host,Port~Sample One,pc1:4001,4002                                                                               | Sample One/line/unusable
        Name,Host:port~Sample One,pc1:4001                                                                                    | Sample One/line/pc1:4001
        Student,Name,Address~s123456,Sample One,pc1:4001                                                                      | Sample One/line/pc1:4001
        """)
    void columnsAreKnownByTheirHeadersAndTheirCells(String roster, String row) {
        assertThat(read(roster, LINE)).containsExactly(row);
    }

    @Test
    void ofTwoColumnsThatFitEquallyTheFirstIsTakenUntilOneIsChosen() {
        String roster = "Name,IP address,Server address~Sample One,10.0.0.1,10.0.0.2:4001";
        assertThat(read(roster, LINE)).containsExactly("Sample One/line/10.0.0.1");
        assertThat(read(roster, new Roster.Settings(Instance.IDS, "line", Map.of(ColumnUse.ADDRESS, "server address"))))
                .containsExactly("Sample One/line/10.0.0.2:4001");
        assertThatThrownBy(() -> read("Name,Port~Sample One,4001", LINE)).hasMessageContaining("--column address=");
        assertThatThrownBy(() -> read("Name,Address~Sample One,4001", ANY)).hasMessageContaining("--protocol");
    }

    @Test
    void theMarksKeepIdsFlagRepeatsAndOpenInExcel(@TempDir Path folder) throws IOException {
        String down = "127.0.0.1:" + Tcp.freePort();
        Path roster = Files.writeString(
                folder.resolve("class.csv"),
                "Name,ID number,Email,Address\nZoë,7,z@example.org," + down + "\nZoe,7,z@example.org," + down + "\n");
        Path marks = folder.resolve("marks.csv");
        InProcess.Outcome outcome = InProcess.run(
                "check", "--roster", roster.toString(), "--protocol", "line", "--output", marks.toString());
        assertThat(outcome.err())
                .contains("name from \"Name\", address from \"Address\"", "Rows 2 and 3 are for the same person");
        assertThat(Files.readAllLines(marks))
                .satisfiesExactly(
                        header -> assertThat(header)
                                .isEqualTo(
                                        "\ufeffname,protocol,address,result,pass,fail,warning,not reached,first problem,ID number,Email,remark"),
                        first -> assertThat(first).startsWith("Zoë,line,").contains(",7,z@example.org,Rows 2 and 3"),
                        second -> assertThat(second).startsWith("Zoe,line,"));
    }

    @Test
    void aColumnChosenByNumberIsFollowedUnderALaterHeader() {
        assertThat(read(
                        "Who,Box~Ann,pc1:4001~Box,Who~pc2:4002,Bo",
                        new Roster.Settings(Instance.IDS, "line", Map.of(ColumnUse.NAME, "1", ColumnUse.ADDRESS, "2"))))
                .containsExactly("Ann/line/pc1:4001", "Bo/line/pc2:4002");
    }

    @Test
    void aRowThatResemblesAHeaderIsAStudent() {
        assertThat(read("Name,Address~Student 1,server:4001~Student,host1", LINE))
                .containsExactly("Student 1/line/server:4001", "Student/line/host1");
    }

    @Test
    void aLaterHeaderThatLacksAColumnIsExplained() {
        assertThatThrownBy(() -> read("Name,Protocol,Address~Ann,line,4001~Name,Address~Bo,4002", ANY))
                .hasMessageContainingAll("above row 4", "--protocol");
    }

    @Test
    void oneStrayByteGarblesNoOtherName() {
        byte[] file = "name,protocol,address\nZo\u00c3\u00ab,line,1\nJos\u00e9,line,2\n".getBytes(ISO_8859_1);
        assertThat(Roster.read(file, ANY, warning -> {}))
                .extracting(Roster.Row::name)
                .containsExactly("Zo\u00eb", "Jos\u00e9");
    }

    @Test
    void portsAloneMeanThisMachineUnlessAnotherColumnCouldHoldHosts() {
        assertThat(Roster.read("name,protocol,port\nA,line,4001\n".getBytes(UTF_8), ANY, warning -> {}))
                .extracting(Roster.Row::address)
                .containsExactly("4001");
        assertThatThrownBy(() ->
                        Roster.read("name,protocol,port,where\nA,line,4001,pc3\n".getBytes(UTF_8), ANY, warning -> {}))
                .hasMessageContaining("--column address");
    }
}
