package solspice.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.Decks;

/** A step through a high-pass filter is a spike of 1 V, which is above half its height for RC·ln 2. */
class SpikesTest {
    private static Decks.Outcome run(String farads, String measurement) {
        return Decks.run("V1 a 0 PULSE(0 1 1u 1f 1f 1u 2u)\nC1 a b " + farads + "\nR1 b 0 1\nV2 c b 5\n.tran 1u 10u\n"
                + ".meas tran x " + measurement);
    }

    @ParameterizedTest
    @CsvSource({"MAX v(b), 1", "MIN v(b), -1", "PP v(c), 2", "MAX v(c), 6"})
    void anExtremeThatLastsPicosecondsKeepsItsValueAndGetsAWarning(String measurement, double value) {
        Decks.Outcome run = run("100p", measurement);
        assertThat(run.value("x")).isCloseTo(value, withinPercentage(0.5));
        assertThat(run.messages()).contains("'x' is set by a spike that lasts only 69 ps");
    }

    @ParameterizedTest
    @CsvSource({"10n, MAX v(b)", "100p, AVG v(b)", "100p, MAX v(b) FROM=0.999u TO=1.01u", "100p, MAX v(b)+100"})
    void othersGetNone(String farads, String measurement) {
        assertThat(run(farads, measurement).messages()).isEmpty();
    }
}
