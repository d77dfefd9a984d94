package solspice.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import solspice.Decks;
import solspice.result.CheckResult;

class DicksonTest {
    private static final String SUPPLY = "Vin in 0 3.3\n";
    private static final String IDEAL = ".model d D(vfwd=0.3 ron=1 roff=1g)\n";

    /** A pump inside every assumption. It has threshold diodes if {@code is} is 0. */
    private record Pump(
            int n,
            double vin,
            double c,
            double cout,
            double f,
            double stray,
            double dead,
            double load,
            double vfwd,
            double is) {
        static Pump random(int n, boolean junction, Random random) {
            double c = 1e-9 * Math.pow(100, random.nextDouble());
            double f = 1e4 * Math.pow(30, random.nextDouble());
            return new Pump(
                    n,
                    random.nextDouble(2, 6),
                    c,
                    c * random.nextDouble(15, 25),
                    f,
                    random.nextBoolean() ? 0 : c * random.nextDouble(0.1),
                    random.nextBoolean() ? 0 : random.nextDouble(0.05) / f,
                    n / (f * c * random.nextDouble(0.15, 0.6)),
                    random.nextDouble(0.1, 0.7),
                    junction ? 1e-14 * Math.pow(1e6, random.nextDouble()) : 0);
        }

        String deck() {
            double r = 0.005 / (f * c * (n + 3));
            double periods = Math.ceil(7 * n * (cout / c + n / 2.0) + 60);
            String window = " FROM=" + (periods - 2) / f + " TO=" + periods / f;
            return String.join(
                    "\n",
                    "Vin in 0 " + vin,
                    ".model d D(" + (is == 0 ? "vfwd=" + vfwd + " ron=" + r + " roff=" + 1e5 / (f * c) : "is=" + is)
                            + ")",
                    "Xp in out 0 dickson diode=d stages=" + n + " c=" + c + " cout=" + cout + " f=" + f + " cstray="
                            + stray + " dead=" + dead + " ron=" + r,
                    "RL out 0 " + load,
                    ".save v(out)",
                    ".tran " + 1 / f + " " + periods / f,
                    ".meas tran vout AVG v(out)" + window,
                    ".meas tran iin AVG -i(Vin)" + window,
                    ".check Xp\n");
        }

        double drop(double through, double charge) {
            double a = Decks.VT;
            double time = 0.5 / f - dead;
            return is == 0 ? vfwd : a * Math.log1p(through * a / (time * is) * -Math.expm1(-charge / (through * a)));
        }

        /** Found by bisection, from the deck's values alone. */
        double vout() {
            double ct = c + stray;
            double low = 0;
            double high = (n + 1) * vin;
            for (int k = 0; k < 60; k++) {
                double v = (low + high) / 2;
                double q = v / (load * f);
                double drops = drop(ct, q) + (n - 1) * drop(ct / 2, q) + drop(ct * cout / (ct + cout), q);
                if (vin + n * (vin * c - q) / ct - drops > v) {
                    low = v;
                } else {
                    high = v;
                }
            }
            return low;
        }

        double iin() {
            double iout = vout() / load;
            return (n + 1) * iout + n * f * stray * (c * vin - iout / f) / (c + stray);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 8, 13, 20})
    void randomPumpsAgreeWithTheClosedForms(int stages) {
        Random random = new Random(new SplittableRandom(stages).nextLong());
        for (boolean junction : new boolean[] {false, true}) {
            Pump pump = Pump.random(stages, junction, random);
            Decks.Outcome run = Decks.run(pump.deck());
            assertThat(run.value("vout")).as(pump.deck()).isCloseTo(pump.vout(), withinPercentage(0.5));
            assertThat(run.value("iin")).as(pump.deck()).isCloseTo(pump.iin(), withinPercentage(0.5));
            assertThat(run.check("xp.vout").expected()).isCloseTo(pump.vout(), withinPercentage(0.05));
            assertThat(run.check("xp.rin").simulated()).isCloseTo(pump.vin() / pump.iin(), withinPercentage(0.5));
            assertThat(run.check("xp.efficiency").simulated())
                    .isCloseTo(
                            Math.pow(pump.vout(), 2) / (pump.load() * pump.vin() * pump.iin()), withinPercentage(0.5));
            assertThat(run.result().checks())
                    .as(pump.deck())
                    .hasSize(5 + stages)
                    .allMatch(CheckResult::passed);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Vin in 0 3.3 | vfwd=0.3 | cout=100n ron=1k | 10k | RC is 20 µs, but a phase lasts 5 µs
            Vin in 0 3.3 | vfwd=0.3 | cout=2n | 10k | Cout is 2 nF, less than 10 times C, 10 nF
            Vin in 0 3.3 | is=1e-14 | cout=100n cstray=2u ron=0.05 | 1k | stray capacitance of 2 µF
            Vin in 0 3.3 | is=1e-14 cjo=1n | cout=100n | 10k | junction capacitance of 1 nF
            Vin in 0 0.28 | vfwd=0.3 roff=10k | cout=100n | 10k | Vin is 280 mV, near the diode drop of 300 mV
            Vin in 0 3.3 | is=100u | cout=100n | 10k | reverse leakage is 100 µA
            Vin in 0 3.3 | vfwd=0.3 roff=20k | cout=100n | 10k | reverse leakage is 330 µA
            Vin in 0 3.3 | vfwd=0.3 vrev=3 | cout=100n | 10k | break down at 3 V
            Vin in 0 3.3 | is=1e-14 tt=2u | cout=100n | 10k | store charge for 2 µs
            Vin in 0 3.3 | vfwd=0.3 | cout=100n | 10 | the load takes
            Iin 0 in 10m | vfwd=0.3 | cout=100n | 2k | input ripple
            """)
    void aPumpOutsideAnAssumptionNamesIt(String supply, String model, String pump, String load, String reason) {
        Decks.Outcome run = Decks.run(supply + "\nCin in 0 10n\n.model d D(" + model
                + ")\nXp in out 0 dickson stages=3 c=10n f=100k diode=d " + pump + "\nRL out 0 " + load
                + "\n.tran 1u 5m\n.check Xp\n");
        assertThat(run.result().checks())
                .filteredOn(check -> !check.passed())
                .isNotEmpty()
                .allSatisfy(check -> assertThat(check.reason()).contains(reason));
    }

    /** The ripples are ngspice's, on the expanded deck at reltol=1e-6. */
    @ParameterizedTest
    @CsvSource({
        "vfwd=0.3 ron=40, 10k, 6.054789e-02",
        "is=1e-12, 10k, 6.020708e-02",
        "is=1e-12, 50k, 1.082323e-02",
        "is=1e-12, 500k, 8.549031e-04"
    })
    void theRippleIsPredictedFromTheDiodeAndTheLoad(String model, String load, double ripple) {
        Decks.Outcome run = Decks.run(SUPPLY + ".model d D(" + model
                + ")\nXp in out 0 dickson stages=2 c=10n cout=100n f=100k diode=d\nRL out 0 " + load
                + "\n.pss\n.check Xp\n");
        assertThat(run.check("xp.ripple").expected()).isCloseTo(ripple, withinPercentage(3));
        assertThat(run.check("xp.ripple").simulated()).isCloseTo(ripple, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1u", "100u", "10m"})
    void aPumpThatIsStillChargingIsNotSettled(String cout) {
        Decks.Outcome run = Decks.run(SUPPLY + IDEAL + "Xp in out 0 dickson stages=4 c=10n f=100k diode=d cout=" + cout
                + "\nRL out 0 10k\n.tran 1u 2m\n.check Xp\n");
        assertThat(run.result().checks())
                .hasSize(9)
                .allSatisfy(check -> assertThat(check.reason()).startsWith("not settled: xp.vout"));
    }

    @Test
    void worksAboveGroundIntoACurrentSinkBesideParametersOfTheSameNames() {
        Decks.Outcome run = Decks.run(IDEAL + """
                .param vin=1 vout=2 iout=3 charge=4 k=5
                Vlift low 0 7
                Vin in low 3.3
                Xp in out low dickson stages=2 c=10n cout=200n f=100k diode=d dead=200n
                Iload out low 1m
                .tran 1u 5m
                .check Xp
                """);
        assertThat(run.check("xp.vout").simulated()).isCloseTo(3 * 3.0 - 2, withinPercentage(0.2));
        assertThat(run.check("xp.stage2").simulated()).isCloseTo(2 * 3.0 - 1, withinPercentage(0.2));
        assertThat(run.result().checks()).allMatch(CheckResult::passed);
    }

    @ParameterizedTest
    @ValueSource(strings = {".temp 85", ".temp -20", ".options tnom=70"})
    void predictsTheDropAtTheCircuitsTemperature(String card) {
        Decks.Outcome run = Decks.run(SUPPLY + card + """

                .model d D(is=1e-12 n=1.3)
                Xp in out 0 dickson stages=2 c=10n cout=200n f=100k diode=d
                RL out 0 10k
                .tran 1u 5m
                .check Xp
                """);
        CheckResult vout = run.check("xp.vout");
        assertThat(vout.simulated()).isCloseTo(vout.expected(), withinPercentage(0.3));
    }

    @Test
    void bothClocksFloatForTheDeadTime() {
        Decks.Outcome run = Decks.run(SUPPLY + IDEAL + """
                Xp in out 0 dickson stages=2 c=10n cout=200n f=100k diode=d dead=1u
                RL out 0 10k
                .tran 1u 30u
                .meas tran gap TRIG v(xp.clock) VAL=-0.99 RISE=2 TARG v(xp.clock) VAL=0.99 RISE=2
                .meas tran drawn MAX abs(i(xp.Sup))+abs(i(xp.Supb))+abs(i(xp.Sdown))+abs(i(xp.Sdownb))
                + FROM=12.01u TO=12.99u
                """);
        assertThat(run.value("gap")).isCloseTo(1e-6, withinPercentage(0.1));
        assertThat(run.value("drawn")).isLessThan(1e-7);
    }

    @Test
    void refusesAFractionOfAStage() {
        assertThat(Decks.refusal(SUPPLY + IDEAL + "Xp in out 0 dickson stages=2.5 c=1n cout=1u f=1k diode=d\n"))
                .contains("stages must be a whole number");
    }
}
