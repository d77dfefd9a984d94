package solspice.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.Decks;
import solspice.output.TextReport;
import solspice.result.CheckResult;
import solspice.result.Unit;

class InstanceChecksTest {
    /** A filter of time constant tau on a 1 kHz square wave, whose mean is 1 V. */
    private static Decks.Outcome filter(String tau, String stop, String claim, String period) {
        return Decks.run(".subckt filter out tau=1\n" + period + """

                V1 in 0 PULSE(0 2 0 1u 1u 499u 1m)
                R1 in out 1k
                C1 out 0 {tau/1k}
                .meas tran mean AVG v(out)
                .meas tran twice PARAM 2*mean
                .assume {tau < 3m} "RC is {tau}s, or {tau/1m} periods, at {mean}V"
                """ + ".check mean mean " + claim
                + "\n.ends\nXf out filter tau=" + tau + "\n.tran 1m " + stop
                + "\n.check Xf\n");
    }

    @Test
    void measuresTheLastWholePeriodsAndSaysWhere() {
        Decks.Outcome run = filter("1m", "40.3m", "1", ".period 1m");
        CheckResult check = run.check("xf.mean");
        assertThat(check.passed()).isTrue();
        assertThat(check.simulated()).isCloseTo(1, withinPercentage(0.05));
        assertThat(check.unit()).isEqualTo(Unit.VOLT);
        assertThat(check.origin().waveform()).isEqualTo("v(out)");
        assertThat(check.origin().from()).isCloseTo(38.3e-3, withinPercentage(1e-6));
        assertThat(TextReport.render(run.result())).containsOnlyOnce("xf.mean").doesNotContain("twice");
    }

    @Test
    void measuresTheLastTenthWithoutAPeriod() {
        assertThat(filter("1m", "40m", "1", "").check("xf.mean").origin().from())
                .isCloseTo(36e-3, withinPercentage(1e-6));
    }

    @Test
    void aValueThatIsPassingThroughTheExpectedOneIsNotSettled() {
        // After 99 ms, 1 - exp(-t/1 s) is 94.3 mV, and it moves by 1 % of that in a period.
        CheckResult check = filter("1", "100m", "94.3m", ".period 1m").check("xf.mean");
        assertThat(check.simulated()).isCloseTo(check.expected(), withinPercentage(1));
        assertThat(check.passed()).isFalse();
        assertThat(check.reason()).startsWith("not settled").contains("to go", "run the transient to about 10.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "V1 a 0 SIN(2 1 2) | a source repeats every 500 ms and the checks read only 100 ms",
                "V1 a 0 PWL(0 1 0.8 1 0.85 2 0.9 1) | follows no steady trend"
            })
    void anUnsteadyLoadIsNamedAsAPossibleCause(String source, String cause) {
        Decks.Outcome run = Decks.run(source + "\n" + """
                .subckt probe a
                R1 a 0 1
                .meas tran mean AVG v(a)
                .check mean mean 1
                .ends
                X1 a probe
                .tran 1m 1
                .check X1
                """);
        assertThat(run.check("x1.mean").reason()).contains(cause, "may not be steady");
    }

    @Test
    void aSlowTrendThatIsNoExponentialGetsNoEstimate() {
        Decks.Outcome run = Decks.run("""
                .subckt ramp a
                B1 a 0 V=time-time**3/100
                .meas tran mean AVG v(a)
                .check mean mean 1
                .ends
                X1 a ramp
                .tran 1m 1 0 1m
                .check X1
                """);
        assertThat(run.check("x1.mean").reason()).contains("well beyond 1 s").doesNotContain("about");
    }

    @Test
    void aCheckTakesTheUnitOfEitherSide() {
        Decks.Outcome run = Decks.run("""
                .subckt load a r=50
                R1 a 0 {r}
                .meas tran volts AVG v(a)
                .meas tran amperes AVG i(R1)
                .meas tran ohmic PARAM volts/r
                .check left amperes ohmic
                .check right ohmic amperes
                .ends
                V1 a 0 2
                X1 a load
                .tran 1m 10m
                .check X1
                """);
        assertThat(run.result().checks()).extracting(CheckResult::unit).containsExactly(Unit.AMPERE, Unit.AMPERE);
    }

    @Test
    void tooFewPeriodsCannotShowSettling() {
        assertThat(filter("1u", "3m", "1", ".period 1m").check("xf.mean").reason())
                .contains("at least 4 periods, 4 ms");
    }

    @Test
    void aFailureNamesTheBrokenAssumptionOrSaysThatThereIsNone() {
        assertThat(filter("4m", "80m", "2", ".period 1m").check("xf.mean").reason())
                .isEqualTo("RC is 4 ms, or 4 periods, at 1 V");
        assertThat(filter("1m", "40m", "2", ".period 1m").check("xf.mean").reason())
                .isEqualTo("none of the assumptions of xf is broken");
    }

    @Test
    void extrapolatesAGeometricApproachAndNotNoise() {
        Drift geometric = Drift.of(new double[] {1 - 0.729, 1 - 0.81, 1 - 0.9, 0});
        assertThat(geometric.remaining()).isCloseTo(0.729, withinPercentage(1e-6));
        assertThat(geometric.spacingsUntil(0.729 * 0.81)).isCloseTo(2, withinPercentage(1e-6));
        assertThat(Drift.of(new double[] {1.00003, 1.00002, 1.00001, 1}).remaining())
                .isGreaterThan(1);
        assertThat(Drift.of(new double[] {1.00003, 1.00002, 1.00001, 1.00002}).remaining())
                .isLessThan(2e-5);
    }

    @Test
    void readsTheResultsOfACurveWithNoOtherAnalysis() {
        Decks.Outcome run = Decks.run("""
                V1 a 0 2
                R1 a p 4
                .iv port p 0
                .meas most PARAM port.voc*port.isc/4
                .check power port.pmp most tol=1e-6
                """);
        assertThat(run.value("most")).isCloseTo(0.25, withinPercentage(1e-4));
        assertThat(run.check("power").passed()).isTrue();
        assertThat(run.check("power").unit()).isEqualTo(Unit.WATT);
    }
}
