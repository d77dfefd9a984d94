package solspice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public API, used as a program would use it. */
class ApiTest {
    private static final String FILTER = """
            RC
            .param r=1k tau={r*1u}
            V1 in 0 1 AC 1
            R1 in out {r}
            C1 out 0 1u
            """;
    private static final Deck STEP = Deck.parse(FILTER + """
            .tran 1u {3*tau} uic
            .meas tran rise FIND v(out) AT={tau}
            .meas tran never WHEN v(out)=2
            .check law rise {1-exp(-1)}
            .check wrong rise 0.5
            """);

    @Test
    void givesMeasurementsChecksAndWarnings() {
        try (Run run = STEP.with("R", 2e3).run()) {
            assertThat(run.parameters()).containsExactly(entry("r", 2e3), entry("tau", 2e-3));
            assertThat(run.value("Rise")).isCloseTo(1 - Math.exp(-1), withinPercentage(0.1));
            assertThat(run.values()).containsOnlyKeys("rise", "never");
            assertThat(run.value("never")).isNaN();
            assertThat(run.warnings()).singleElement().asString().contains("deck:8:", "never");
            assertThat(run.checks()).extracting(Check::name).containsExactly("law", "wrong");
            assertThat(run.checks()).extracting(Check::passed).containsExactly(true, false);
            Check wrong = run.checks().get(1);
            assertThat(List.of(wrong.simulated(), wrong.expected(), wrong.tolerance()))
                    .containsExactly(run.value("rise"), 0.5, 0.01);
            assertThatThrownBy(() -> run.value("risee"))
                    .isInstanceOf(NoSuchElementException.class)
                    .hasMessageContaining("'rise'");
        }
        assertThat(STEP.parameters()).containsEntry("r", 1e3);
    }

    @Test
    void givesWaveformsUntilTheRunIsClosed() {
        Run run = STEP.run();
        Plot plot = run.plot("tran");
        assertThat(plot.signals()).containsExactly("v(in)", "v(out)", "i(v1)");
        double[] law =
                Arrays.stream(plot.axis()).map(t -> 1 - Math.exp(-t / 1e-3)).toArray();
        assertThat(plot.values("V(out)")).hasSizeGreaterThan(10).containsExactly(law, within(1e-3));
        assertThat(plot.imaginary("v(out)")).hasSameSizeAs(law).containsOnly(0);
        assertThatThrownBy(() -> plot.values("v(x)")).isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(() -> run.plot("ac")).hasMessageContaining("[tran]");
        run.close();
        run.close();
        assertThatThrownBy(plot::axis).isInstanceOf(IllegalStateException.class);
        assertThat(run.value("rise")).isFinite();
    }

    @Test
    void givesBothPartsOfAPhasor() {
        try (Run run = Deck.parse(FILTER + ".op\n.ac lin 1 {1/(2*pi*tau)} {1/(2*pi*tau)}")
                .run()) {
            assertThat(run.plots()).extracting(Plot::analysis).containsExactly("op", "ac");
            assertThat(run.plot("op").axis()).containsExactly(0);
            assertThat(run.plot("ac").values("v(out)")).containsExactly(new double[] {0.5}, within(1e-9));
            assertThat(run.plot("ac").imaginary("v(out)")).containsExactly(new double[] {-0.5}, within(1e-9));
        }
    }

    @Test
    void findsIncludedFilesBesideTheDeckOrInTheGivenFolder(@TempDir Path folder) throws IOException {
        String text = "Divider\nV1 in 0 3\nR1 in out 2\n.include load.inc\n.op\n";
        Files.writeString(folder.resolve("load.inc"), "R2 out 0 1\n");
        Path file = Files.writeString(folder.resolve("deck.cir"), text);
        assertThat(List.of(Deck.load(file), Deck.parse(text, folder)))
                .allSatisfy(deck -> assertThat(valueOf(deck, "v(out)")).isCloseTo(1, within(1e-12)));
        assertThatThrownBy(() -> Deck.parse(text))
                .isInstanceOf(DeckException.class)
                .hasMessageContaining("load.inc");
    }

    @Test
    void tellsABadDeckFromAFailedSimulation() {
        assertThatThrownBy(() -> Deck.load(Path.of("absent.cir"))).isInstanceOf(DeckException.class);
        assertThatThrownBy(() -> Deck.parse("Title\n.param a=(1")).hasMessageStartingWith("deck:2:");
        assertThatThrownBy(STEP.with("rr", 1)::run)
                .isInstanceOf(DeckException.class)
                .hasMessageContaining("'rr'");
        assertThatThrownBy(STEP.with("r", Double.NaN)::parameters).isInstanceOf(DeckException.class);
        assertThatThrownBy(Deck.parse("No root\nB1 a 0 i=1+v(a)**2\nR1 a 0 1meg\n.op")::run)
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("no operating point");
    }

    @Test
    void splitsASweepIntoItsPoints() {
        Deck sweep = Deck.parse("""
                Sweep
                .param r=1 i=1
                I1 0 a {i}
                R1 a 0 {r} tc1=0.01
                .op
                .step param r list 2 3
                .step temp list 27 127
                """);
        assertThatThrownBy(sweep::run).isInstanceOf(IllegalStateException.class);
        List<Deck> points = sweep.with("i", 10).points();
        assertThat(points.stream().mapToDouble(point -> valueOf(point, "v(a)")).toArray())
                .containsExactly(new double[] {20, 30, 40, 60}, within(1e-9));
        assertThat(points.get(2).parameters()).contains(entry("r", 2.0), entry("temp", 127.0));
        assertThatThrownBy(points.get(0).with("r", 5)::run).isInstanceOf(DeckException.class);
        assertThat(STEP.points()).containsExactly(STEP);
    }

    @Test
    void drawsDependOnTheSeedAndTheSample() {
        Deck deck = Deck.parse("Draws\nV1 a 0 {agauss(1, 0.1, 1)}\nR1 a 0 1\n.op\n.mc 2");
        List<Double> draws = new ArrayList<>();
        for (long seed : new long[] {1, 2}) {
            deck.withSeed(seed).points().forEach(point -> draws.add(valueOf(point, "v(a)")));
        }
        assertThat(draws).hasSize(4).doesNotHaveDuplicates();
        assertThat(valueOf(deck.points().get(1), "v(a)")).isEqualTo(draws.get(1));
    }

    @Test
    void manyThreadsGetWhatOneGets() throws Exception {
        String text = """
                Pump
                .param rload=1
                .model ds D(is=2e-7 n=1.05)
                Vin in 0 3
                Xpump in out 0 dickson stages=2 c=47n cout=1u f=100k diode=ds
                RL out 0 {rload}
                .pss
                .meas pss vout AVG v(out)
                """;
        Deck shared = Deck.parse(text);
        List<Callable<Double>> jobs = new ArrayList<>();
        for (int k = 1; k <= 24; k++) {
            double ohms = 1e3 * k;
            boolean fresh = k % 2 == 0;
            jobs.add(() -> valueOf((fresh ? Deck.parse(text) : shared).with("rload", ohms), "vout"));
        }
        ExecutorService pool = Executors.newFixedThreadPool(8);
        List<Future<Double>> results = pool.invokeAll(jobs);
        pool.shutdown();
        for (int k = 0; k < jobs.size(); k++) {
            assertThat(results.get(k).get()).isEqualTo(jobs.get(k).call());
        }
    }

    /** Each deck would run for minutes. */
    @ParameterizedTest
    @ValueSource(strings = {".tran 1u 1", ".dc V1 0 1 1e-6 V2 0 8 1", ".ac lin 1000000 1 2"})
    void anInterruptCancelsARun(String analysis) {
        Deck deck = Deck.parse("""
                Long
                V1 a 0 SIN(0 1 1meg) AC 1
                V2 b 0 0
                B1 c 0 v=v(a)*v(b)
                .for k = 1 to 500
                R{k} a n{k} 1
                C{k} n{k} b 1n
                .endfor
                .save v(n1)
                """ + analysis);
        CompletableFuture<Boolean> staysInterrupted = new CompletableFuture<>();
        Thread thread = new Thread(() -> {
            try {
                deck.run().close();
            } catch (CancellationException cancelled) {
                staysInterrupted.complete(Thread.currentThread().isInterrupted());
            } finally {
                staysInterrupted.complete(false);
            }
        });
        thread.start();
        while (thread.isAlive() && !isSolving(thread)) {
            Thread.yield();
        }
        thread.interrupt();
        assertThat(staysInterrupted.join()).isTrue();
    }

    private static boolean isSolving(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getMethodName().matches("sweep|advance"));
    }

    private static double valueOf(Deck deck, String name) {
        try (Run run = deck.run()) {
            return run.value(name);
        }
    }
}
