package solspice.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import solspice.Decks;
import solspice.output.TextReport;

class FourierTest {
    private static final String SINE = "V1 a 0 SIN(0 1 1k)\nR1 a 0 1\n";

    @Test
    void aSquareWaveHasItsOddHarmonics() {
        Decks.Outcome run = Decks.run("V1 a 0 PULSE(0 2 0 1n 1n 499.999u 1m)\nR1 a 0 1\n.tran 1m 3m\n.four 1k v(a)\n");
        assertThat(run.value("four.v(a).dc")).isCloseTo(1, within(1e-7));
        for (int k = 1; k <= 9; k++) {
            assertThat(run.value("four.v(a).h" + k)).isCloseTo(k % 2 * 4 / (Math.PI * k), within(1e-7));
        }
        assertThat(run.value("four.v(a).thd"))
                .isCloseTo(Math.sqrt(1 / 9.0 + 1 / 25.0 + 1 / 49.0 + 1 / 81.0), within(1e-7));
        assertThat(TextReport.render(run.result())).contains("Fourier analysis of v(a): THD 42.9 %", "424.413 mV");
    }

    @Test
    void aCubeGivesAThirdHarmonic() {
        // sin³x = (3 sin x − sin 3x)/4
        Decks.Outcome run = Decks.run(SINE + "B1 b 0 V=v(a)**3\n.tran 1m 4m\n.four 1k 5 2 v(b)\n");
        assertThat(run.value("four.v(b).h1")).isCloseTo(0.75, within(1e-5));
        assertThat(run.value("four.v(b).thd")).isCloseTo(1 / 3.0, within(1e-4));
        assertThat(Math.abs(run.value("four.v(b).phase3"))).isCloseTo(180, within(0.01));
    }

    @Test
    void phaseCountsFromTheStartOfTheWindow() {
        Decks.Outcome run = Decks.run(SINE + ".tran 10u 2.25m\n.four 1k v(a)\n.four 500 v(a)\n");
        assertThat(run.value("four.v(a).phase1")).isCloseTo(90, within(0.01));
        assertThat(run.value("four2.v(a).h2")).isCloseTo(1, within(1e-4));
    }

    @Test
    void aRunShorterThanThePeriodGivesNoNumbers() {
        Decks.Outcome run = Decks.run(SINE + ".tran 10u 0.9m\n.four 1k v(a)\n");
        assertThat(run.value("four.v(a).thd")).isNaN();
        assertThat(run.messages()).contains("must record at least 1 ms");
    }
}
