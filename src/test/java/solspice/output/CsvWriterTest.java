package solspice.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import solspice.Decks;
import solspice.result.Plot;
import solspice.result.PlotKind;
import solspice.result.RunResult;
import solspice.result.Samples;
import solspice.result.Signal;
import solspice.result.Unit;
import solspice.result.Waveforms;

class CsvWriterTest {
    private static String csv(Plot... plots) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CsvWriter.write(List.of(plots), out);
        return out.toString(UTF_8);
    }

    @Test
    void aNestedSweepHasAColumnForItsOuterValue() throws IOException {
        try (RunResult run = Decks.run("V1 a b 0\nV2 b 0 0\nR1 a 0 1\n.dc V1 0 1 1 V2 10 30 10\n.save v(a)\n")
                .result()) {
            assertThat(csv(run.plots().get(0)).lines())
                    .containsExactly(
                            "v-sweep,v(a),v2",
                            "0.0,10.0,10.0",
                            "1.0,11.0,10.0",
                            "0.0,20.0,20.0",
                            "1.0,21.0,20.0",
                            "0.0,30.0,30.0",
                            "1.0,31.0,30.0");
        }
    }

    @Test
    void operatingPointIsWrittenOnlyWhenAlone() throws IOException {
        Plot op = Samples.plot(PlotKind.OP, 1);
        assertThat(csv(op)).isEqualTo("v(out),i(v1)\n1.0,-0.25\n");
        assertThat(csv(op, Samples.plot(PlotKind.TRAN, 2)))
                .isEqualTo("time,v(out),i(v1)\n0.0,1.0,-0.25\n1.0,3.0,-0.25\n");
    }

    @Test
    void severalAnalysesShareOneTableThatMarksTheFailedOne() throws IOException {
        assertThat(csv(Samples.plot(PlotKind.DC, 1), Samples.plot(PlotKind.DC, 1), Samples.partialTransient(1)))
                .isEqualTo("""
                        analysis,v1,time,v(out),i(v1),partial
                        dc1,0.0,,1.0,-0.25,0
                        dc2,0.0,,1.0,-0.25,0
                        tran1,,0.0,1.0,-0.25,1
                        """);
    }

    @Test
    void namesStayText() throws IOException {
        List<Signal> signals = Stream.of("=1+1", "-v(a)", "@r1", "v(a,b)")
                .map(name -> new Signal(name, Unit.NONE))
                .toList();
        Waveforms waveforms = new Waveforms(PlotKind.DC, new Signal("+v", Unit.VOLT), signals);
        assertThat(csv(new Plot(waveforms, signals, List.of()))).isEqualTo("'+v,'=1+1,'-v(a),'@r1,\"v(a,b)\"\n");
    }

    @Property(seed = "1", tries = 300)
    void numbersReadBackExactly(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        assertThat(Double.valueOf(Decimals.exact(value))).isEqualTo(Double.valueOf(value));
    }
}
