package solspice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CallsInHeadersTest {
    @Test
    void aFunctionMayBeCalledInAModelAndInASubcircuitsDefaults() {
        Decks.Outcome run = Decks.run("""
                .func twice(x) {2*x}
                .model m D(vfwd={twice(0.25)} ron=1u)
                .subckt load a r={twice(3)}
                R1 a b {r}
                D1 b 0 m
                .ends
                I1 0 a 1
                X1 a load""");
        assertThat(run.value("v(a)")).isCloseTo(6.5, within(1e-5));
    }

    @Test
    void anArrayTakesTheLightOfItsModel() {
        Decks.Outcome run = Decks.run(".model m PV(iph=1 suns=0.25)\nX1 p 0 pvarray model=m rows=2 cols=2\n.iv a p 0");
        assertThat(run.value("a.isc")).isCloseTo(0.5, within(1e-9));
    }
}
