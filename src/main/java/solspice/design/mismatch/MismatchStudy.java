package solspice.design.mismatch;

import java.util.ArrayList;
import java.util.List;
import solspice.result.Quantity;
import solspice.result.Unit;

/**
 * The savings that a converter offers for one population of cells, and how they move with its spread.
 *
 * @param trend by rising spread; it includes the model's own
 */
public record MismatchStudy(ArraySurvey survey, Knee cell, Savings savings, List<Level> trend) {
    private static final List<Double> FACTORS = List.of(0.5, 1.0, 1.5);

    /** The savings with every standard deviation multiplied by {@code factor}. */
    public record Level(double factor, Savings savings) {}

    public static MismatchStudy of(CellPopulation cells, ArraySurvey survey, double eta, double vt, double loadVolts) {
        Savings own = Savings.among(survey.of(cells, loadVolts), eta, vt);
        List<Level> trend = new ArrayList<>();
        for (double factor : FACTORS) {
            if (factor == 1) {
                trend.add(new Level(factor, own));
            } else if (cells.varies()) {
                trend.add(new Level(factor, Savings.among(survey.of(cells.scaled(factor), loadVolts), eta, vt)));
            }
        }
        return new MismatchStudy(survey, cells.mean().knee(), own, List.copyOf(trend));
    }

    /** By rows, and then by columns. */
    public List<ArraySize> sizes() {
        return savings.points().stream().map(Savings.Point::size).toList();
    }

    /** The main figures. */
    public List<Quantity> values() {
        List<Quantity> values = new ArrayList<>();
        values.add(new Quantity("cell.vmp", cell.volts(), Unit.VOLT, "Mean cell"));
        values.add(new Quantity("cell.imp", cell.amperes(), Unit.AMPERE, "Mean cell"));
        values.add(new Quantity("cell.pmp", cell.watts(), Unit.WATT, "Mean cell"));
        for (int m = 1; m <= survey.rows(); m++) {
            if (m == survey.rows() || List.of(1, 2, 5, 15, 50).contains(m)) {
                ArraySize size = savings.points().get(m * survey.cols() - 1).size();
                String group = "Array of " + m + " × " + survey.cols();
                String name = "rows" + m + ".";
                values.add(new Quantity(name + "kappa_r", size.kappaR(), Unit.NONE, group));
                values.add(new Quantity(name + "kappa_c", size.kappaC(), Unit.NONE, group));
                values.add(new Quantity(name + "kappa", size.kappa(), Unit.NONE, group));
                values.add(new Quantity(name + "kappa_error", size.kappa() * size.error(), Unit.NONE, group));
            }
        }
        String group = "Savings";
        values.add(new Quantity("dcdc_points", (double) savings.dcdcPoints(), Unit.NONE, group));
        values.add(new Quantity("pump_points", (double) savings.count(Savings.Verdict.PUMP), Unit.NONE, group));
        values.add(
                new Quantity("within_error", (double) savings.count(Savings.Verdict.WITHIN_ERROR), Unit.NONE, group));
        values.add(new Quantity("least_rl", savings.leastResistance(), Unit.OHM, group));
        values.add(new Quantity("greatest_pl", savings.greatestPower(), Unit.WATT, group));
        return values;
    }
}
