package solspice.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.Decks;

class MistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            V1 a b 1/R1 a b 1                          | no ground, so no voltage is defined at nodes a and b
            V1 a 0 1/V2 a 0 2                          | v1 and v2 form a loop
            V1 a 0 1/L1 a b 1u/L2 b 0 1u               | v1, l1 and l2 form a loop
            V1 a 0 1/R1 x y 1                          | nothing joins nodes x and y to ground
            R1 a 0 1/I1 a b 1/I2 b 0 2                 | only the current of i1 and i2 reaches node b
            V1 a 0 1/R1 a 0 1/R1 a 0 2                 | is already used at test.cir:3
            V1 a 0 1/R1 a 0                            | r1 lacks its resistance
            V1 a 0 1/R1 a 0 0                          | loop with no resistance
            V1 a 0 1/D1 a 0 fsat/.model fast D         | Did you mean 'fast'?
            V1 a 0 1/D1 a 0 m/.model m D(n=-1)         | n is -1, but must be above 0
            V1 a 0 1/D1 a 0 m/.model m SW              | needs a model of type d
            V1 a 0 PWL(1 0 0 1)                        | go backwards
            V1 in 0 1/B1 b 0 V=v(inn)                  | there is no node 'inn'. Did you mean 'in'?
            V1 a 0 1/F1 a 0 V2 1                       | there is no element 'v2'
            V1 a 0 1/.dc V2 0 1 1                      | no independent source 'v2'
            V1 a 0 1/M1 a a 0 0 n dtemp=-400/.model n NMOS | the dtemp of m1 takes it below absolute zero
            V1 a 0 1/D1 a 0 m/.model m D(level=1.5)    | level must be a whole number
            D1 a 0 t m/.model m PV(iph=1 surface=1 emissivity=90) | emissivity is 90, but must be from 0 to 1
            V1 a 0 1/.ic v(b)=1                        | there is no node 'b'
            """)
    void areRefusedByName(String cards, String expected) {
        assertThat(Decks.refusal(cards.replace('/', '\n'))).contains(expected);
    }

    @Test
    void cardsThatReadAnUnknownSignalWarnAndLeaveTheOthersAlone() {
        Decks.Outcome run = Decks.run("""
                V1 out 0 2
                .op
                .tran 1 2
                .meas tran typo MAX v(outt)
                .meas op drawn PARAM i(v2)
                .meas tran top MAX v(out)
                .four 1 v(outt)
                .check level typo 2
                """);
        assertThat(run.messages())
                .contains(
                        "warning: there is no node 'outt' for v(outt). Did you mean 'out'?", "'typo' was not measured")
                .doesNotContain("error");
        assertThat(run.value("typo")).isNaN();
        assertThat(run.value("drawn")).isNaN();
        assertThat(run.value("top")).isEqualTo(2);
        assertThat(run.check("level").passed()).isFalse();
    }

    @Test
    void oneRunReportsEveryBadCard() {
        assertThat(Decks.refusal("R1 a 0\nC1 a 0 {nothing}\nD1 a 0 absent"))
                .contains("test.cir:2:", "test.cir:3:", "test.cir:4:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            V1 a 0 1/C1 a loose 1u                          | only capacitors hold node loose
            V1 a 0 1/R1 a b 1/C1 b 0 1u IC=1/.tran 1u 1m    | the IC= of c1 is ignored
            V1 a 0 PULSE(0 1 0 0 0 5u 10u)/.tran 1u 20u     | changes the duty cycle
            V1 a 0 0.1/D1 a 0 m/.model m D(cjoo=1p)         | 'cjoo' is unknown
            D1 a 0 t m suns=50/.model m PV(iph=1 surface=0.01) | d1 gets above 500 K
            V1 a 0 1/.options reltoll=1e-4                  | Did you mean 'reltol'?
            """)
    void doubtsAreWarnedOf(String cards, String expected) {
        assertThat(Decks.run(cards.replace('/', '\n')).messages()).contains(expected);
    }
}
