package solspice.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solspice.Decks;

class SignalsTest {
    @Test
    void thePowerOfATransistorCountsItsBase() {
        Decks.Outcome run = Decks.run("""
                Vc c 0 5
                Vb b 0 0.8
                Q1 c b 0 q
                .model q NPN(is=1e-16 bf=1)
                .op
                .meas op watts PARAM p(q1)
                """);
        double each = 1e-16 * Math.expm1(0.8 / Decks.VT);
        assertThat(run.value("watts")).isCloseTo(5.8 * each, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "M1 a b 0 0 m\n.model m NMOS(vto=1 kp=1m cgdo=1u)",
                "M1 a a 0 b m\n.model m NMOS(vto=1 kp=1m)",
                "M1 a b 0 m\n.model m VDMOS(vto=1 kp=1m cgs=1n)",
                "J1 a b 0 m\n.model m NJF",
                "T1 a 0 b 0 z0=50 td=0.1u"
            })
    void anElementTakesAllThatTheRestGives(String element) {
        Decks.Outcome run = Decks.run("""
                V1 s 0 PWL(0 0 1u 3)
                R1 s a 1k
                R2 s b 2k
                .tran 10n 1u
                .meas tran taken FIND p(%s) AT=1u
                .meas tran given FIND v(a)*i(r1)+v(b)*i(r2) AT=1u
                """.formatted(element.substring(0, 2)) + element);
        assertThat(run.value("taken")).isCloseTo(run.value("given"), withinPercentage(1e-3));
    }

    @Test
    void aThermalNodeIsInKelvin() {
        Decks.Outcome run = Decks.run("""
                D1 a 0 t m
                .model m PV(iph=1 surface=0.01 h=20 emissivity=0)
                .op
                .tran 1 2
                .meas tran hottest MAX v(t)
                .meas op rise PARAM v(t)
                .meas tran open MAX v(a)
                """);
        assertThat(run.value("v(t)")).isCloseTo(900.0 / 20, withinPercentage(1e-3));
        assertThat(run.result().values())
                .extracting(value -> value.name() + " " + value.unit().symbol())
                .contains("v(t) K", "hottest K", "rise K", "v(a) V", "open V");
    }
}
