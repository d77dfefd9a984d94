package solspice.design.mismatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.design.mismatch.Savings.Verdict;

class SavingsTest {
    /** 100 cells that feed 0.1 W into 10 kΩ. */
    private static ArraySize alone(double error) {
        return size(100, 0.1, 10e3, error);
    }

    private static ArraySize size(int cells, double watts, double ohms, double error) {
        return new ArraySize(cells, 1, new Knee(Math.sqrt(watts * ohms), Math.sqrt(watts / ohms)), 1, 1, error, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "90, 0.126, 450, 0, PUMP",
        "90, 0.126, 10, 0, DCDC", // 1.1 V is too little for the diodes
        "90, 0.126, 20000, 0, DCDC", // a pump cannot step down
        "90, 0.126, 4000, 0, DCDC", // one stage is only 62 % efficient here
        "90, 0.126, 450, 0.04, WITHIN_ERROR",
        "90, 0.126, 450, 0.03, PUMP",
        "100, 0.126, 450, 0, NONE",
        "90, 0.124, 450, 0, NONE",
        "90, 0.132, 450, 0, NONE"
    })
    void judgesASourceByItsPowerItsCellsAndItsPump(int cells, double watts, double ohms, double error, Verdict is) {
        Savings savings = Savings.among(List.of(alone(error), size(cells, watts, ohms, error)), 0.8, 0.3);
        assertThat(savings.points().get(0).verdict()).isEqualTo(is);
    }

    @Test
    void onlyWidelySpreadCellsGainFromAConverter() {
        ArraySurvey survey = new ArraySurvey(30, 20, 20, 2);
        CellPopulation cells = ArraySurveyTest.cells("ORGANIC iph_sigma=1.4m");
        assertThat(Savings.among(survey.of(cells, 0), 0.9, 0.3).dcdcPoints()).isZero();
        Savings wide = Savings.among(survey.of(cells.scaled(3), 0), 0.9, 0.3);
        assertThat(wide.dcdcPoints()).isPositive();
        assertThat(wide.count(Verdict.PUMP)).isZero();
    }
}
