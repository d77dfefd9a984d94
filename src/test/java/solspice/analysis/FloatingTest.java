package solspice.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.Decks;

/** Pumps whose stage capacitors hang on leakage alone between the phases. */
class FloatingTest {
    private static Decks.Outcome pump(int stages, String diode, String extra) {
        StringBuilder cards = new StringBuilder("""
                Vin n0 0 3.3
                Vc clock 0 PULSE(-1 1 2.4u 210n 210n 4.79u 10u)
                .model sw SW(vt=0.95 ron=1 roff=1e12)
                S1 n0 p1 clock 0 sw
                S2 p1 0 0 clock sw
                S3 n0 p0 0 clock sw
                S4 p0 0 clock 0 sw
                Cout out 0 20n
                RL out 0 100k
                .tran 1u 3m
                .meas tran supplied AVG -i(Vin) FROM=2.9m
                .meas tran delivered AVG i(RL) FROM=2.9m
                """);
        for (int k = 1; k <= stages; k++) {
            cards.append("C%1$d n%1$d p%2$d 10n\nD%1$d n%3$d n%1$d d\n".formatted(k, k % 2, k - 1));
        }
        return Decks.run(cards + "Dout n" + stages + " out d\n.model d D(" + diode + ")\n" + extra.replace('/', '\n'));
    }

    @ParameterizedTest
    @CsvSource({"4, is=1e-14, ''", "6, vfwd=0.3, ''", "4, vfwd=0.3, Ca p0 0 10f/Cb p1 0 10f"})
    void chargeBalancesInAFewStepsAPeriod(int stages, String diode, String extra) {
        Decks.Outcome run = pump(stages, diode, extra);
        assertThat(run.value("supplied")).isCloseTo((stages + 1) * run.value("delivered"), withinPercentage(0.1));
        assertThat(run.messages()).isEmpty();
        assertThat(run.stat("steps") + run.stat("rejected")).isLessThan(300 * 400);
    }
}
