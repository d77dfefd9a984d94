package solspice.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solspice.Decks;
import solspice.result.CheckResult;

class InductorConvertersTest {
    private static final double VIN = 12;
    private static final double DUTY = 0.4;
    private static final String IDEAL = "vfwd=0 ron=1m roff=1g";
    private static final String JUNCTION = "is=1n n=1.2 rs=0.1";

    /** Every block gets L f = 10 ohms, so K = 20/load. */
    private static String deck(String block, double k, String diode, String parameters) {
        String coils = block.equals("cuk") ? "l=300u l2=150u c=47u" : "l=100u";
        return """
                Vin in 0 %s
                X1 in out 0 %s %s f=100k duty=%s diode=d %s
                RL out 0 %s
                .model d D(%s)
                .pss
                .meas pss vout AVG v(out)
                .check X1
                """.formatted(VIN, block, coils, DUTY, parameters, 20 / k, diode);
    }

    private static double idealGain(String block, double k, boolean continuous) {
        return switch (block) {
            case "buck" -> continuous ? DUTY : 2 / (1 + Math.sqrt(1 + 4 * k / (DUTY * DUTY)));
            case "boost" -> continuous ? 1 / (1 - DUTY) : (1 + Math.sqrt(1 + 4 * DUTY * DUTY / k)) / 2;
            default -> -DUTY / (continuous ? 1 - DUTY : Math.sqrt(k));
        };
    }

    /** The critical K is 0.6 for buck, 0.144 for boost and 0.36 for the others. */
    @ParameterizedTest
    @CsvSource({
        "buck, 0.66, true", "buck, 0.54, false",
        "boost, 0.16, true", "boost, 0.13, false",
        "buckboost, 0.4, true", "buckboost, 0.32, false",
        "cuk, 0.4, true", "cuk, 0.32, false"
    })
    void idealPartsGiveTheTextbookGainOnEachSideOfTheBoundary(String block, double k, boolean continuous) {
        Decks.Outcome run = Decks.run(deck(block, k, IDEAL, "cout=47u ron=1m"));
        double expected = VIN * idealGain(block, k, continuous);
        assertThat(run.value("vout")).isCloseTo(expected, withinPercentage(0.2));
        assertThat(run.check("x1.vout").expected()).isCloseTo(expected, withinPercentage(0.05));
        assertThat(run.result().checks()).hasSize(block.equals("cuk") ? 5 : 4).allMatch(CheckResult::passed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"buck", "boost", "buckboost", "cuk"})
    void checksAllowForLossesInBothModes(String block) {
        for (double k : new double[] {2, 0.05}) {
            Decks.Outcome run = Decks.run(deck(block, k, JUNCTION, "cout=47u ron=0.3 rl=0.4"));
            assertThat(run.value("vout") / (VIN * idealGain(block, k, k > 1))).isBetween(0.7, 0.999);
            assertThat(run.result().checks()).isNotEmpty().allMatch(CheckResult::passed);
        }
    }

    @Test
    void failedCheckNamesTheBrokenAssumption() {
        CheckResult check = Decks.run(deck("boost", 1, JUNCTION, "cout=100n")).check("x1.vout");
        assertThat(check.passed()).isFalse();
        assertThat(check.reason()).contains("cout is too small");
    }

    @ParameterizedTest
    @ValueSource(strings = {"buck", "boost", "buckboost", "cuk"})
    void refusesADutyCycleInPerCent(String block) {
        assertThat(Decks.refusal(deck(block, 1, IDEAL, "cout=47u").replace("duty=0.4", "duty=40")))
                .contains("duty must be above 0 and below 1");
    }
}
