package tictacwire.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;

/** Rosters that the first release read give the same rows. In them ~ ends a line, and $1 and $2 are closed ports. */
class ReleasedRostersTest {
    private final String one = String.valueOf(Tcp.freePort());
    private final String two = String.valueOf(Tcp.freePort());

    @TempDir
    Path folder;

    private InProcess.Outcome check(String roster) throws IOException {
        Path file = Files.writeString(
                folder.resolve("class.csv"),
                roster.replace("~", "\n").replace("$1", one).replace("$2", two));
        return InProcess.run("check", "--roster", file.toString(), "--format", "json");
    }

    private void assertAnnAndBo(String roster) throws IOException {
        InProcess.Outcome outcome = check(roster);
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
        assertThat(Instance.list(outcome.json()))
                .extracting(row ->
                        row.get("name").asText() + " " + row.get("protocol").asText() + " "
                                + row.get("address").asText())
                .containsExactly("Ann line 127.0.0.1:" + one, "Bo tlv 127.0.0.1:" + two);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "student,name,protocol,address~Ann,A,line,127.0.0.1:$1~Bo,B,tlv,127.0.0.1:$2",
                "name,full name,protocol,address~Ann,A,line,127.0.0.1:$1~Bo,B,tlv,127.0.0.1:$2",
                "team,name,protocol,address~Ann,A,line,127.0.0.1:$1~Bo,B,tlv,127.0.0.1:$2",
                "name,team,protocol,address~Ann,A,line,127.0.0.1:$1~Bo,B,tlv,127.0.0.1:$2",
                "group,student name,protocol,address~Ann,A,line,127.0.0.1:$1~Bo,B,tlv,127.0.0.1:$2",
                "team,first name,last name,protocol,address~Ann,A,X,line,127.0.0.1:$1~Bo,B,Y,tlv,127.0.0.1:$2",
                "name,protocol,host,ip,port~Ann,line,127.0.0.1,127.0.0.2,$1~Bo,tlv,127.0.0.1,127.0.0.2,$2",
                "name,protocol,host,port,tcp port~Ann,line,127.0.0.1,$1,$2~Bo,tlv,127.0.0.1,$2,$1",
                "name,protocol,protocol id,address~Ann,line,tlv,127.0.0.1:$1~Bo,tlv,line,127.0.0.1:$2",
                "name,protocol,address~Ann,line,127.0.0.1:$1~address,name,protocol~127.0.0.1:$2,Bo,tlv",
                "name,protocol,address~Ann,line,127.0.0.1:$1~~Protocol,Port,Host,Student~tlv,$2,127.0.0.1,Bo",
                "Ann,line,127.0.0.1:$1~address,name,protocol~127.0.0.1:$2,Bo,tlv",
                "Lab 3~Ann,line,127.0.0.1:$1~Bo,tlv,127.0.0.1:$2",
                "who,what,where~Ann,line,127.0.0.1:$1~Bo,tlv,127.0.0.1:$2"
            })
    void theFirstColumnOfEachKindAndTheLastHeaderCount(String roster) throws IOException {
        assertAnnAndBo(roster);
    }

    @Test
    void aHeaderMayBeFarDown() throws IOException {
        assertAnnAndBo("A remark~".repeat(500) + "protocol;name;address~line;Ann;127.0.0.1:$1~tlv;Bo;127.0.0.1:$2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        student,name,protocol,address~Ann,A,line,$1      | "student" and "name" could each be the name
        team,name,protocol,address~Reds,Ann,line,$1      | "team" and "name" could each be the name
        name,protocol,host,ip~Ann,line,localhost:$1,::1  | "host" and "ip" could each be the address
        """)
    void takingTheFirstColumnIsTold(String roster, String told) throws IOException {
        assertThat(check(roster).err()).contains(told, "the first is taken", "--column");
    }

    @Test
    void aTeamsRowKeepsThePersonsName() throws IOException {
        assertThat(check("team,name,protocol,address~Reds,Ann,line,$1")
                        .json()
                        .at("/0/identity/name")
                        .asText())
                .isEqualTo("Ann");
    }

    @Test
    void aStudentMayBeKnownByANumberAlone() throws IOException {
        assertThat(check("student,protocol,address~4711,line,$1")
                        .json()
                        .at("/0/name")
                        .asText())
                .isEqualTo("4711");
    }
}
