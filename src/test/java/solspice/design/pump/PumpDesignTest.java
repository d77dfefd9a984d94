package solspice.design.pump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PumpDesignTest {
    private static PumpSpec spec(double pout, double rl, double rin, double eta) {
        return new PumpSpec(pout, rl, rin, eta, 0.01, 0.3, 1e6);
    }

    @Test
    void sizesTheWorkedExample() {
        PumpDesign design = PumpDesign.size(spec(0.1, 10e3, 450, 0.8));
        assertThat(design.stages()).isEqualTo(4);
        assertThat(design.eta()).isCloseTo(0.8889, withinPercentage(0.01));
        assertThat(design.vin()).isCloseTo(7.115, withinPercentage(0.01));
        assertThat(design.c()).isCloseTo(5.157e-9, withinPercentage(0.01));
        assertThat(design.cout()).isCloseTo(10e-9, withinPercentage(1e-9));
    }

    @Test
    void aWholeRootKeepsItsStage() {
        for (int stages = 1; stages < 100; stages++) {
            double rin = 10e3 / (0.7 * (stages + 1) * (stages + 1));
            assertThat(PumpDesign.size(spec(1, 10e3, rin, 0.7)).stages()).isEqualTo(stages);
        }
    }

    @Property(tries = 300, seed = "3")
    void theAnalysisOfADesignGivesBackItsSpecification(
            @ForAll @DoubleRange(min = 1, max = 2000) double rin,
            @ForAll @DoubleRange(min = 0.3, max = 0.95) double eta) {
        PumpDesign design = PumpDesign.size(spec(0.1, 10e3, rin, eta));
        int n = design.stages();
        assertThat(design.exists()).isEqualTo(design.fc() > 0);
        double vout = (n + 1) * (design.vin() - 0.3) / (1 + n / (design.fc() * 10e3));
        assertThat(vout * vout / 10e3).isCloseTo(0.1, withinPercentage(1e-6));
        assertThat(design.vin() / ((n + 1) * vout / 10e3)).isCloseTo(rin, withinPercentage(1e-6));
    }

    @Test
    void roundsUpAndSaysWhatIsGivenUp() {
        // Four stages need η = 10000/(410·25) = 0.976 at Vin = 6.483 V; five give 10000/(410·36) = 0.678.
        PumpChoice choice = PumpChoice.of(spec(0.1, 10e3, 410, 0.8));
        assertThat(choice.design().stages()).isEqualTo(5);
        assertThat(choice.remarks().get(0).render()).contains("97.6 %", "158.1 mV", "67.8 %", "12.2 points");
    }

    @Test
    void hasAtLeastOneStage() {
        PumpChoice choice = PumpChoice.of(spec(0.1, 1200, 450, 0.8));
        assertThat(choice.design().stages()).isEqualTo(1);
        assertThat(choice.remarks().get(0).render()).contains("66.7 %", "--rin to 375 Ω");
    }

    @Test
    void refusesALoadTooLowForAStepUp() {
        assertThatThrownBy(() -> PumpChoice.of(spec(0.1, 800, 450, 0.8)))
                .hasMessageContainingAll("too low for a step-up", "900 Ω", "--rin 250");
    }

    @Test
    void theNearestDesignCanBeAskedFor() {
        // Vin = 0.0316·(N+1) V and η = 100/(N+1)², so η + 0.3/Vin < 1 from 15 stages on.
        assertThatThrownBy(() -> PumpChoice.of(spec(1e-3, 10e3, 100, 0.8)))
                .hasMessageContainingAll("has 15 stages", "--eta 0.3906");
        assertThat(PumpChoice.of(spec(1e-3, 10e3, 100, 0.3906)).design().stages())
                .isEqualTo(15);
    }
}
