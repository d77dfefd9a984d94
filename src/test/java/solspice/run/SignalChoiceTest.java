package solspice.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import solspice.Decks;
import solspice.result.Signal;

class SignalChoiceTest {
    private static final String DIVIDER = "V1 a 0 0\nR1 a b 1\nR2 b 0 3\n.dc V1 4 4 1\n";

    @Test
    void printShowsDifferencesAndExpressionsAsColumns() {
        Decks.Outcome run = Decks.run(DIVIDER + ".print dc v(b) v(a,b) {v(b)*i(R2)}");
        assertThat(run.result().plots().get(0).printed().stream()
                        .mapToDouble(s -> run.trace(s.name()).get(0)[1])
                        .toArray())
                .containsExactly(new double[] {3, 1, 3}, within(1e-12));
    }

    @Test
    void saveLimitsWhatFilesGet() {
        assertThat(Decks.run(DIVIDER + ".save v(b)").result().plots().get(0).saved())
                .extracting(Signal::name)
                .containsExactly("v(b)");
    }
}
