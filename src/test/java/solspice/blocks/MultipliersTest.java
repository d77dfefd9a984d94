package solspice.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solspice.Decks;
import solspice.result.CheckResult;

/** Each block stands 7 V above ground and feeds a current sink, so that Q/C is 0.1 V. */
class MultipliersTest {
    private static final double STEP = 0.1;
    private static final String BENCH = """
            Vlift low 0 7
            Vin in low 3
            Iload out low 100u
            .model ideal D(vfwd=0.3 ron=1 roff=1g)
            .model junction D(is=1p n=1.5)
            .model leaky D(is=20u)
            .tran 1u 4m
            .check Xp
            """;
    private static final String SINE = "Vac ac low SIN(0 10 100k)\n";
    private static final String CLOCKS = """
            Va a low PULSE(0 5 0 20n 20n 4.98u 10u)
            Vb b low PULSE(5 1 0 20n 20n 4.98u 10u)
            """;

    private static Decks.Outcome passing(String cards) {
        Decks.Outcome run = Decks.run(BENCH + cards + "\n");
        assertThat(run.result().checks()).isNotEmpty().allMatch(CheckResult::passed);
        return run;
    }

    private static void assertBothSides(CheckResult check, double value) {
        assertThat(check.simulated()).isCloseTo(value, withinPercentage(0.2));
        assertThat(check.expected()).isCloseTo(value, withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"1, 5", "2, 9", "3, 14"})
    void ladderAddsTheSwingOfEachStagesClock(int n, double swings) {
        Decks.Outcome run = passing(CLOCKS + "Xp in out a b low ladder c=10n cout=100n f=100k diode=ideal stages=" + n);
        assertBothSides(run.check("xp.vout"), 3 + swings - (n + 1) * 0.3 - n * STEP);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "3, 3"})
    void sinePumpGainsOnlyAtOddStages(int n, int driven) {
        Decks.Outcome run = passing(SINE + "Xp in out ac low sinepump c=10n cout=100n f=100k diode=ideal stages=" + n);
        assertBothSides(run.check("xp.vout"), 3 + (driven + 1) * 10 - (n + 1) * 0.3 - driven * STEP);
    }

    /** The sags, in steps, come from following the charge through a period by hand. */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 6.5", "3, 20.5"})
    void cockcroftPeaksAtTwiceTheAmplitudeForEachStage(int n, double sag) {
        Decks.Outcome run = passing(SINE + "Xp ac out low cockcroft c=10n f=100k diode=ideal stages=" + n);
        assertBothSides(run.check("xp.peak"), 2 * n * (10 - 0.3) - sag * STEP);
    }

    @ParameterizedTest
    @CsvSource({"2, 1.0625", "3, 7.1875", "4, 22.3125"})
    void switchedCockcroftMultipliesByItsStages(int n, double sag) {
        Decks.Outcome run = passing("Xp in out low cockcroft_switched c=10n f=100k ron=5 stages=" + n);
        assertBothSides(run.check("xp.vout"), 3 * n - sag * STEP);
        assertBothSides(run.check("xp.iin"), n * 100e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"in out a b low ladder cout=100n", "in out ac low sinepump cout=100n", "ac out low cockcroft"})
    void predictsTheDropsOfJunctionDiodes(String block) {
        CheckResult vout = passing(SINE + CLOCKS + "Xp " + block + " stages=3 c=10n f=100k diode=junction")
                .check("xp.vout");
        assertThat(vout.simulated()).isCloseTo(vout.expected(), withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in out a a low ladder cout=100n diode=ideal | not opposite square waves
            in out a low sinepump cout=100n diode=ideal | not a sine
            ac out low cockcroft diode=leaky | reverse leakage is 20 µA
            in out low cockcroft_switched ron=500 | needs 8 RC
            """)
    void aBrokenAssumptionIsNamed(String block, String reason) {
        Decks.Outcome run = Decks.run(BENCH + SINE + CLOCKS + "Xp " + block + " stages=2 c=10n f=100k\n");
        assertThat(run.result().checks())
                .filteredOn(check -> !check.passed())
                .isNotEmpty()
                .allSatisfy(check -> assertThat(check.reason()).contains(reason));
    }

    @Test
    void checksNeedTheFrequency() {
        assertThat(Decks.refusal(BENCH + SINE + "Xp ac out low cockcroft stages=2 c=10n diode=ideal\n"))
                .contains("the checks need the frequency");
    }
}
