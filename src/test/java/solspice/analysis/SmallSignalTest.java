package solspice.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.Decks;

class SmallSignalTest {
    @Test
    void anRlcDividerHasItsClosedFormAtEveryFrequency() {
        Decks.Outcome run = Decks.run("V1 a 0 AC 2 90\nC1 a b 1u\nL1 b out 1m\nR1 out 0 10\n.ac dec 5 10 1meg");
        List<double[]> real = run.trace("v(out)");
        List<double[]> imaginary = run.trace("im:v(out)");
        assertThat(real).hasSize(26);
        for (int k = 0; k < real.size(); k++) {
            double omega = 2 * Math.PI * real.get(k)[0];
            double reactance = omega * 1e-3 - 1 / (omega * 1e-6);
            double scale = 20 / (100 + reactance * reactance);
            assertThat(real.get(k)[1]).isCloseTo(scale * reactance, within(1e-12));
            assertThat(imaginary.get(k)[1]).isCloseTo(scale * 10, within(1e-12));
        }
    }

    @Test
    void aDiodeIsLinearisedAtItsOperatingPoint() {
        Decks.Outcome run = Decks.run("I1 0 a DC 1m AC 1\nD1 a 0 m\n.model m D\n.ac lin 1 1k 1k\n.tf v(a) I1");
        for (double ohms : new double[] {
            run.trace("v(a)").get(0)[1], run.value("tf.gain"), run.value("tf.rin"), run.value("tf.rout")
        }) {
            assertThat(ohms).isCloseTo(Decks.VT / 1e-3, withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"v(out), 0.75, 750", "i(V2), 0.00025, 4000"})
    void aDividerHasItsGainAndResistances(String output, double gain, double outputOhms) {
        Decks.Outcome run = Decks.run("V1 a 0 1\nR1 a out 1k\nR2 out m 3k\nV2 m 0 0\n.tf " + output + " V1");
        assertThat(new double[] {run.value("tf.gain"), run.value("tf.rin"), run.value("tf.rout")})
                .containsExactly(new double[] {gain, 4000, outputOhms}, within(1e-8));
    }

    @Test
    void aQuarterWaveLineInvertsItsLoad() {
        Decks.Outcome run = Decks.run("I1 0 a AC 1\nT1 a 0 b 0 z0=50 f=1meg\nR1 b 0 25\n.ac lin 1 1meg 1meg");
        assertThat(run.trace("v(a)").get(0)[1]).isCloseTo(100, within(1e-9));
    }

    @Test
    void aNarrowPulseReturnsFromAnOpenLine() {
        Decks.Outcome run = Decks.run("""
                V1 s 0 PULSE(0 2 1u 1n 1n 4n)
                R1 s a 50
                T1 a 0 b 0 z0=50 td=3u
                .tran 1u 100u
                .meas tran far MAX v(b)
                .meas tran echo WHEN v(a)=0.5 RISE=2
                .meas tran area INTEG v(a) FROM=2u""");
        assertThat(run.value("far")).isCloseTo(2, within(0.01));
        assertThat(run.value("echo")).isCloseTo(7.0005e-6, within(2e-11));
        assertThat(run.value("area")).isCloseTo(5e-9, withinPercentage(0.5));
    }
}
