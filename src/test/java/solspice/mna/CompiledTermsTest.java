package solspice.mna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import solspice.Decks;
import solspice.linalg.KernelWriter;

/** The sums that are compiled after many runs, against the loops that they replace. */
class CompiledTermsTest {
    @Test
    void giveWhatTheirFirstRunGave() {
        Equations equations = Decks.circuit("V1 a 0 1\nR1 a b 3\nC1 b c 2\nL1 c 0 5\nG1 0 b c a 7\nC2 c d 4\nR2 d 0 9")
                .equations();
        double[] x = new Random(1).doubles(equations.size()).toArray();
        x[Branch.GROUND] = 0;
        double[][] first = sums(equations, x);
        double[][] last = first;
        for (long run = 0; run <= KernelWriter.runsBeforeCompiling(1); run++) {
            last = sums(equations, x);
        }
        for (int k = 0; k < first.length; k++) {
            assertThat(last[k]).containsExactly(first[k], within(1e-13));
        }
    }

    private static double[][] sums(Equations equations, double[] x) {
        equations.evaluate(x);
        double[] change = new double[x.length];
        equations.addChargeChange(x, change);
        return new double[][] {equations.f().clone(), equations.q().clone(), change};
    }
}
