package solspice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignCommandTest {
    private static final String EXAMPLE = "--pout 0.1 --rl 10k --rin 450 --eta 0.8 --ripple 0.01 --vt 0.3 --f 1meg";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private int design(String options, String... more) {
        List<String> arguments = new ArrayList<>(List.of(("design dickson " + options).split(" ")));
        arguments.addAll(List.of(more));
        return Main.run(arguments, out, err, false);
    }

    @Test
    void showsTheSpecificationBesideTheResultAndSavesADeckThatRuns() {
        String deck = folder.resolve("pump.cir").toString();
        assertThat(design(EXAMPLE, "-o", deck)).isZero();
        assertThat(out.toString(UTF_8)).contains("5.1569", "Specification", "input resistance", "xpump.vout");
        assertThat(err.toString(UTF_8)).contains("Cout is only 1.94 times C");
        assertThat(Main.run(List.of("run", deck), out, err, false)).isZero();
    }

    @Test
    void marksAMissedRowInTheTableAndThePageButStillSucceeds() throws IOException {
        Path page = folder.resolve("pump.html");
        assertThat(design("--pout 165u --rl 66k --rin 14k --f 20k --vt 0.2 --eta 70%", "--html", page.toString()))
                .isZero();
        // Two stages give 66k / (9 · 14k) = 0.524.
        assertThat(out.toString(UTF_8))
                .containsPattern("efficiency +at least +0.7 +0.52\\d* +MISSED")
                .containsPattern("output voltage .* met\n")
                .containsPattern("ripple +at most .* met\n");
        assertThat(Files.readString(page))
                .containsOnlyOnce("the specification is missed")
                .contains("must be at least 0.7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--vout 10 --iout 1m",
                "--vout 10 --pout 10m",
                "--vout 10 --rl 10k",
                "--iout 1m --pout 10m",
                "--iout 1m --rl 10k"
            })
    void anyTwoFiguresGiveTheLoad(String load) {
        assertThat(design(load + " --rin 450 -o -")).isZero();
        assertThat(out.toString(UTF_8)).contains(".param pout=10m rl=10k ");
    }

    @Test
    void answersInJson() {
        assertThat(design(EXAMPLE, "--json")).isZero();
        assertThat(out.toString(UTF_8))
                .startsWith("{")
                .contains(
                        "\"stages\" : 4",
                        "\"eta\" : 0.8888",
                        "\"pin\" : 0.1125",
                        "\"vin\" : 7.115",
                        "\"fc\"",
                        "\"cout\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--pout 1 --rl 1200 --rin 450 --vt 0",
                "--pout 0.1 --rl 10k --rin 410",
                "--pout 10u --rl 10meg --rin 150k --f 1k",
                "--pout 50 --rl 200 --rin 2.5 --eta 70% --f 2meg"
            })
    void theSimulatedPumpMeetsItsChecks(String options) {
        assertThat(design(options))
                .as(() -> out.toString(UTF_8) + err.toString(UTF_8))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--pout 1 | lacks --rl, --rin",
                "--vout 3.3 --rin 1k | lacks --iout",
                "--vout 3.3 --iout 1m --rl 1k --rin 1k | only two",
                "--vout 3.3 --iout 0 --rin 1k | --iout takes a positive number",
                "--pout 1 --rl 10k --rin 0 | --rin takes a positive number",
                "--pout 1 --rl 10k --rin 450 --eta 80 | between 0 and 1",
                "--pout 1 --rl 10k --rin 450 --f 1MHz | means milli",
                "--pout 1 --rl 10g --rin 1 | 1000 stages or more",
                "--pout 1 --rl 100 --rin 450 | nearest design",
                "--pout 1 --rl 10k --rin 450 --json -o - | standard output"
            })
    void refusesWithTheReason(String options, String reason) {
        assertThat(design(options)).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains(reason);
        assertThat(out.size()).isZero();
    }
}
