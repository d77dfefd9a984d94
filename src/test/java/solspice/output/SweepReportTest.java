package solspice.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import solspice.result.CheckResult;
import solspice.result.Row;
import solspice.result.SweepResult;
import solspice.result.Unit;

class SweepReportTest {
    @Test
    void oneMissInTenThousandSamplesOfAStepIsNoFullYield() {
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < 10_000; k++) {
            List<CheckResult> checks = List.of(new CheckResult("v", 1, 1, 0.01, k != 7, Unit.VOLT, ""));
            rows.add(new Row(
                    k, Map.of("r", 1.0, "mc", k + 1.0), List.of(), checks, Map.of(), List.of(), null, List.of()));
        }
        assertThat(SweepReport.render(new SweepResult("", List.of("r", "mc"), rows)))
                .contains("Samples at each step", "99.99 %")
                .doesNotContain("100 %");
    }
}
