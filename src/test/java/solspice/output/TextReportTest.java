package solspice.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import solspice.result.Plot;
import solspice.result.PlotKind;
import solspice.result.Samples;

class TextReportTest {
    private static String printed(PlotKind kind, int rows) {
        Plot plot = Samples.plot(kind, rows);
        return TextReport.render(Samples.run(new Plot(plot.waveforms(), plot.saved(), List.of(Samples.OUT))));
    }

    @Test
    void alignsValuesAndChecks() {
        assertThat(TextReport.render(Samples.measuredRun())).isEqualTo("""
                Operating point
                  v(out)   1.8 V
                  i(vin)  -180 µA

                Measurements
                  never  n/a

                Checks
                  name  closed form  simulation  error  tolerance  verdict
                  vout        10 V     10.05 V   0.5 %        1 %  pass
                  iin         -2 mA       -3 mA  -50 %        1 %  FAIL [1]

                  [1] too low
                """);
    }

    @Test
    void printsAShortTableWhole() {
        assertThat(printed(PlotKind.TRAN, 2)).isEqualTo("""
                Transient Analysis
                  time  v(out)
                   0 s     1 V
                   1 s     3 V
                """);
    }

    @ParameterizedTest
    @EnumSource(names = {"DC", "TRAN"})
    void thinsALongTableAndSaysSo(PlotKind kind) {
        List<String> lines = printed(kind, 1001).lines().toList();
        assertThat(lines).hasSize(103);
        assertThat(lines.get(0)).contains("101 of 1001 rows");
        assertThat(lines.get(3)).endsWith(" 21 V");
        assertThat(lines.get(102)).endsWith(" 2.001 kV");
    }
}
