package solspice.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solspice.Decks;

class ConditionsTest {
    @ParameterizedTest
    @ValueSource(strings = {".temp 77\n.options temp=127", ".options temp=127\n.temp 77"})
    void aTempCardOverridesTheOptionWhereverItStands(String cards) {
        Decks.Outcome run = Decks.run("V1 a 0 1\nR1 a 0 1 tc1=0.01\n.op\n.meas op t PARAM temper\n" + cards);
        assertThat(run.value("i(v1)")).isCloseTo(-1 / 1.5, within(1e-12));
        assertThat(run.value("t")).isEqualTo(77);
    }

    @Test
    void theSteadyStateComesAfterTheLastOfACountedTrainOfPulses() {
        Decks.Outcome run = Decks.run("""
                V1 a 0 PULSE(0.2 1 0 1u 1u 0.5m 1m 30)
                R1 a b 1k
                C1 b 0 1u
                .pss
                .meas pss mean AVG v(b)
                """);
        assertThat(run.value("mean")).isCloseTo(0.2, within(1e-6));
    }
}
