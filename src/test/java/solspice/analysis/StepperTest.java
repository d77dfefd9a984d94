package solspice.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import solspice.Decks;
import solspice.mna.Equations;

class StepperTest {
    /** The error at t = 1 of dv/dt = −v², v(0) = 1, whose solution is 1/(1 + t). */
    private static double error(Method method, int steps) {
        Equations equations = Decks.circuit("C1 a 0 1\nB1 a 0 I=v(a)**2").equations();
        Tolerances exact = new Tolerances(1e-12, 1e-14, 1e-14);
        Stepper stepper =
                new Stepper(equations, new Newton(equations, exact), new ErrorScale(equations, exact, new BitSet()));
        stepper.now.x[1] = 1;
        stepper.now.q[1] = 1;
        stepper.now.flow[1] = -1;
        System.arraycopy(stepper.now.x, 0, stepper.end.x, 0, 2);
        for (int k = 1; k <= steps; k++) {
            assertThat(stepper.tryStep(method, (double) k / steps)).isNotNaN();
            stepper.accept(false);
        }
        return Math.abs(stepper.now.x[1] - 0.5);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void convergesAtSecondOrder(Method method) {
        assertThat(Math.log(error(method, 40) / error(method, 80)) / Math.log(2))
                .isCloseTo(2, within(0.03));
    }
}
