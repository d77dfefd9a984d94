package solspice.design.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import solspice.result.Signal;
import solspice.result.Unit;

/** Collects what a fit finds, and decides which values the data determine. */
final class FitFindings {
    /** A value is determined when it is at least two standard deviations from zero. */
    private static final double WIDEST_SPREAD = 0.5;

    private static final int CURVE_POINTS = 200;

    private final List<Estimate> estimates = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> card = new ArrayList<>();
    private final List<FitCurve> curves = new ArrayList<>();
    private boolean converged = true;

    /** The number of standard deviations that noise exceeds three times in a thousand. */
    static double rare(Regression fit) {
        return new TDistribution(null, fit.freedom()).inverseCumulativeProbability(0.9985);
    }

    /** A number as a deck has it. */
    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6;
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    static double[] grid(double from, double to) {
        double[] grid = new double[CURVE_POINTS];
        Arrays.setAll(grid, k -> from + (to - from) * k / (CURVE_POINTS - 1));
        return grid;
    }

    /** Notes whatever makes the uncertainties untrustworthy. Comes before the values. */
    void judge(Regression fit, String causesOfMisfit) {
        converged = fit.converged();
        if (!converged) {
            note("the fit did not settle: many sets of values suit these data");
        }
        if (fit.freedom() == 0) {
            note("there are only as many points as unknowns, so the uncertainties are unknown; measure more points");
        } else if (fit.freedom() < 5) {
            note("with so few points the uncertainties are themselves rough");
        }
        if (fit.misfits()) {
            note("the data depart from the model by more than their noise, so the uncertainties are too small; "
                    + "possible causes are " + causesOfMisfit);
        }
    }

    /** Adds a positive value, with advice for the case that the data do not determine it. */
    void add(String name, double value, double sigma, Unit unit, String advice) {
        boolean determined = value > 0 && Double.isFinite(value) && !(sigma > WIDEST_SPREAD * value);
        record(new Estimate(name, value, finite(sigma), unit, converged && determined), advice);
    }

    /** Adds a temperature in °C, whose uncertainty is judged against a difference of temperatures. */
    void level(String name, double celsius, double sigma, double difference, String advice) {
        boolean determined = !(sigma > 0.1 * Math.abs(difference));
        record(new Estimate(name, celsius, finite(sigma), Unit.CELSIUS, converged && determined), advice);
    }

    void undetermined(String name, double value, Unit unit, String why) {
        record(new Estimate(name, value, Double.NaN, unit, false), why);
    }

    private static double finite(double sigma) {
        return Double.isFinite(sigma) ? sigma : Double.NaN;
    }

    private void record(Estimate estimate, String advice) {
        estimates.add(estimate);
        if (!estimate.determined()) {
            note("the data do not determine " + estimate.name() + ": " + advice);
        }
    }

    void note(String note) {
        notes.add(note);
    }

    /** Adds a parameter to the model card. */
    FitFindings card(String name, double value) {
        card.add(name + "=" + number(value, 7));
        return this;
    }

    void curve(String title, Signal x, Signal y, boolean logY, FitData data, DoubleUnaryOperator fitted) {
        double[] grid = grid(data.first(), data.last());
        curve(
                title,
                x,
                y,
                logY,
                data,
                new FitData(grid, Arrays.stream(grid).map(fitted).toArray()));
    }

    void curve(String title, Signal x, Signal y, boolean logY, FitData data, FitData fitted) {
        curves.add(new FitCurve(title, x, y, logY, data.x, data.y, fitted.x, fitted.y));
    }

    FitResult result(String modelType) {
        return new FitResult(
                estimates, ".model fitted " + modelType + "(" + String.join(" ", card) + ")", notes, curves);
    }
}
