package solspice.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import solspice.Decks;
import solspice.result.CheckResult;
import solspice.result.PlotKind;

/** The cards that read a period, on a low-pass filter driven at its corner: gain 1/√2, lag 1/8 of a period. */
class SteadyStateCardsTest {
    private static final String FILTER = """
            V1 in 0 SIN(2 1 1k)
            R1 in out 1k
            C1 out 0 159.15494n
            .pss
            """;

    @Test
    void measuresThePeriodWithOrWithoutTheAnalysisWord() {
        Decks.Outcome run = Decks.run(FILTER + """
                .meas pss mean AVG v(out)
                .meas swing PP v(out)
                .meas pss period PARAM 1/pss.freq
                """);
        assertNear(run, "mean", 2);
        assertNear(run, "swing", Math.sqrt(2));
        assertNear(run, "period", 1e-3);
    }

    @Test
    void countsCrossingsOnIntoLaterPeriods() {
        Decks.Outcome run = Decks.run(FILTER + """
                .meas pss third WHEN v(out)=2 RISE=3
                .meas pss next WHEN v(out)=2 RISE=1 TD=0.5m
                .meas pss input FIND v(in) WHEN v(out)=2 FALL=2
                .meas pss seam TRIG v(in) VAL=2 RISE=1 TARG v(in) VAL=2 RISE=2
                .meas pss halves TRIG v(in) VAL=2 CROSS=1 TARG v(in) VAL=2 CROSS=4
                """);
        assertNear(run, "third", 2.125e-3);
        assertNear(run, "next", 1.125e-3);
        assertNear(run, "input", 2 - Math.sqrt(0.5));
        assertNear(run, "seam", 1e-3);
        assertNear(run, "halves", 1.5e-3);
    }

    @Test
    void findsTheHarmonicsOfThePeriod() {
        Decks.Outcome run = Decks.run(FILTER + ".four 1k v(out)\n.four 1.5k v(in)");
        assertNear(run, "four.v(out).h1", Math.sqrt(0.5));
        assertNear(run, "four.v(out).phase1", -45);
        assertThat(run.value("four.v(in).h1")).isNaN();
        assertThat(run.messages()).contains("whole multiple");
    }

    @Test
    void checksAnInstanceOnThePeriodEvenBesideAnUnsettledTransient() {
        Decks.Outcome run = Decks.run("""
                .subckt filter in out
                R1 in out 1k
                C1 out 0 1m
                .period 1m
                .meas tran mean AVG v(out)
                .check level mean 2
                .check rate pss.freq 1k
                .ends
                V1 in 0 PULSE(0 4 0 1u 1u 499u 1m)
                X1 in out filter
                .tran 10u 2m
                .pss
                .check X1
                """);
        assertThat(run.check("x1.level").passed()).isTrue();
        assertThat(run.check("x1.rate").passed()).isTrue();
        assertThat(run.check("x1.level").origin())
                .extracting(CheckResult.Origin::plot)
                .isEqualTo(PlotKind.PSS);
    }

    @Test
    void refusesAMalformedCard() {
        assertThat(Decks.refusal("R1 a 0 1\n.pss 1k 2k")).contains(".pss [FREQ] [osc=NODE]");
        assertThat(Decks.refusal("R1 a 0 1\n.pss node=a")).contains(".pss [FREQ] [osc=NODE]");
        assertThat(Decks.refusal("R1 a 0 1\n.pss 0")).contains("above zero");
    }

    private static void assertNear(Decks.Outcome run, String name, double expected) {
        assertThat(run.value(name)).as(name).isCloseTo(expected, withinPercentage(0.3));
    }
}
