package solspice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.result.CheckResult;

/** The clock blocks against their closed forms. */
class ClocksTest {
    private static Decks.Outcome run(String block, String cards) {
        return Decks.run("Vdd vdd 0 3\nX1 vdd phi phib 0 " + block + "\n.check X1\n" + cards);
    }

    private static void assertFrequency(Decks.Outcome run, double hertz, double percent) {
        assertThat(run.messages()).isEmpty();
        assertThat(run.result().checks()).isNotEmpty().allMatch(CheckResult::passed);
        assertThat(run.check("x1.frequency").simulated()).isCloseTo(hertz, withinPercentage(percent));
    }

    @Test
    void twoPhasesStayApartForTheDeadTime() {
        Decks.Outcome run = run("twophase f=100k dead=1u", """
                R1 phi 0 1k
                R2 phib 0 1k
                .tran 1u 100u
                .meas tran apart TRIG v(phi) VAL=1.5 FALL=2 TARG v(phib) VAL=1.5 RISE=2
                """);
        assertFrequency(run, 100e3, 0.1);
        assertThat(run.value("apart")).isCloseTo(1e-6, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"10e3, 1e-9", "1e6, 1e-6"})
    void timerFollowsItsTimeConstant(double r, double c) {
        Decks.Outcome run = run("clock555 r=" + r + " c=" + c, ".tran 0 " + 20 * r * c);
        assertFrequency(run, 1 / (2 * Math.log(2) * r * c), 0.3);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.3", "4, 0.7", "8, 1.2"})
    void ringKeepsToThePredictedGateDelay(int inverters, double vto) {
        Decks.Outcome run = run("ringclock cload=10p inverters=" + inverters + " vto=" + vto, ".tran 0 50u");
        assertThat(run.check("x1.frequency").passed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"-5, 20e3", "2, 50e3", "50, 100e3"})
    void vcoIsLinearBetweenItsLimits(double volts, double hertz) {
        String cards = "Vc ctrl 0 " + volts + "\n.tran 0 1m";
        assertFrequency(run("ctrl vco f0=30k kvco=10k fmin=20k fmax=100k", cards), hertz, 0.1);
    }

    @ParameterizedTest
    @CsvSource({"twophase f=100k", "clock555 r=72k c=100p", "ringclock cload=100p", "vdd vco kvco=30k fmin=1k fmax=1meg"
    })
    void supplyGivesTheChargeOfThePhases(String block) {
        Decks.Outcome run = run(block, """
                C1 phi 0 10n
                C2 phib 0 10n
                .tran 0 1m
                .meas tran drawn AVG -i(Vdd) FROM=0.1m
                """);
        double hertz = run.check("x1.frequency").simulated();
        assertThat(run.value("drawn")).isCloseTo(2 * 10e-9 * 3 * hertz, withinPercentage(5));
    }

    @Test
    void oddRingIsRefused() {
        assertThat(Decks.refusal("Vdd vdd 0 3\nX1 vdd a b 0 ringclock cload=1p inverters=3\n.op"))
                .contains("inverters must be an even number");
    }
}
