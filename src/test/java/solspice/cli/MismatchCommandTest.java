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

class MismatchCommandTest {
    private static final String DECK = """
            Cells
            .param sigma=4.2m light=1
            .model cell PV(iph={15m/light} suns={light} is=54u n=2.5 rs=2.04 rp=328 area=0.13 iph_sigma={sigma})
            .model dark PV(iph=0)
            .model plain D
            """;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private int mismatch(String options, String... more) throws IOException {
        Path deck = Files.writeString(folder.resolve("cells.cir"), DECK);
        List<String> arguments = new ArrayList<>(List.of("mismatch", deck.toString()));
        arguments.addAll(List.of(options.split(" ")));
        arguments.addAll(List.of(more));
        return Main.run(arguments, out, err, false);
    }

    @Test
    void givesEverySizeAsJsonCsvAndHeatMaps() throws IOException {
        Path csv = folder.resolve("sizes.csv");
        Path html = folder.resolve("sizes.html");
        assertThat(mismatch("--model cell --rows 4 --cols 3 --json --csv", csv.toString(), "--html", html.toString()))
                .isZero();
        assertThat(out.toString(UTF_8))
                .startsWith("{")
                .contains("\"arrays\"", "\"kappa_r\"", "\"kappa_c\"", "\"pmp\"", "\"dcdc\" : false", "\"pump\"");
        assertThat(Files.readAllLines(csv)).hasSize(13).last().asString().startsWith("4,3,");
        assertThat(Files.readString(html)).contains("DC-DC point");
    }

    @Test
    void saysSoWhenNoConverterCanBeAPump() throws IOException {
        assertThat(mismatch("--model cell --rows 16 --cols 8 --eta 0.99 --vt 10"))
                .isZero();
        assertThat(out.toString(UTF_8)).contains(", but a Dickson pump at none.");
    }

    /** A cell gives 346.804 µW into 165.575 Ω. This load is just under the knee of 4 × 3, and takes 13.3 over η. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "0.5"})
    void sizesAndConfirmsBothOptionsForALoad(String light) throws IOException {
        assertThat(mismatch("--model cell -p sigma=0 --rows 8 --cols 8 --load-power 4.16m --load-resistance 220.767"
                        + " -p light=" + light))
                .isZero();
        assertThat(out.toString(UTF_8))
                .contains("4 × 3 = 12 cells", "4.162 mW", "= 14 cells", "4.37", "alone needs fewer cells, by 2.");
    }

    @ParameterizedTest
    @CsvSource({
        "--rows 2, Choose one with --model",
        "--model cel, cell",
        "--model plain, type PV",
        "--model dark, no photocurrent",
        "--rows 0, from 1 to 300",
        "--samples 1meg, 200 million",
        "--eta 90, fraction",
        "--load-power 1, both options"
    })
    void refusesBadInput(String options, String message) throws IOException {
        assertThat(mismatch(options)).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains(message);
    }
}
