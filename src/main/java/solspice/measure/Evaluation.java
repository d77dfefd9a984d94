package solspice.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.Suggestions;
import solspice.expr.Expr;
import solspice.expr.Exprs;
import solspice.expr.Formula;
import solspice.netlist.Command;
import solspice.netlist.Measurement;
import solspice.result.CheckResult;
import solspice.result.Engineering;
import solspice.result.PlotKind;
import solspice.result.Quantity;
import solspice.result.Unit;
import solspice.result.Waveforms;

/** The measurements of one run. Each is taken once, when first needed, so their order is free. */
final class Evaluation {
    private static final String GROUP = "Measurements";

    private record Reading(double value, Dimension dimension) {}

    private final Plan plan;
    private final List<Waveforms> plots;
    private final Diagnostics diagnostics;
    private final Map<String, Double> operatingPoint = new HashMap<>();
    private final Map<String, Reading> readings = new HashMap<>();

    /** The plan must have passed {@link Validation}. */
    Evaluation(Plan plan, List<Waveforms> plots, List<Quantity> known, Diagnostics diagnostics) {
        this.plan = plan;
        this.plots = plots;
        this.diagnostics = diagnostics;
        Waveforms plot = plot(PlotKind.OP);
        if (plot != null && plot.size() > 0) {
            Waveforms.Cursor row = plot.cursor();
            row.next();
            for (int column = 0; column < plot.signals().size(); column++) {
                operatingPoint.put(plot.signals().get(column).name(), row.value(column));
            }
        }
        for (Quantity quantity : known) {
            operatingPoint.put(quantity.name(), quantity.value());
        }
    }

    Quantity quantity(String name) {
        Reading reading = reading(name);
        return new Quantity(name, reading.value(), reading.dimension().unit(), GROUP);
    }

    CheckResult check(Command.Check check) {
        Unit unit = Dimension.common(List.of(check.simulated(), check.expected()), this::dimensionOf)
                .unit();
        double[] sides = {Double.NaN, Double.NaN};
        String reason = "";
        for (int i = sides.length - 1; i >= 0; i--) {
            try {
                sides[i] = number(i == 0 ? check.simulated() : check.expected());
            } catch (NotMeasurable failure) {
                reason = String.valueOf(failure.getMessage());
            } catch (UnknownSignal failure) {
                reason = String.valueOf(failure.getMessage());
                diagnostics.error(check.place(), reason);
            }
        }
        if (reason.isEmpty()) {
            reason = mismatch(sides[0], sides[1], check.tolerance());
        }
        return new CheckResult(check.name(), sides[0], sides[1], check.tolerance(), reason.isEmpty(), unit, reason);
    }

    private static String mismatch(double simulated, double expected, double tolerance) {
        if (Math.abs(simulated - expected) <= tolerance * Math.abs(expected)) {
            return "";
        } else if (expected == 0) {
            return "the tolerance is relative, so nothing but 0 matches 0; compare two values that should be equal";
        }
        return percent(Math.abs((simulated - expected) / expected)) + (simulated > expected ? " above" : " below")
                + " the expected value; " + percent(tolerance) + " is allowed";
    }

    private static String percent(double fraction) {
        return Engineering.format(100 * fraction, Unit.NONE, 3) + " %";
    }

    /** The finite value of an expression over measurements and the operating point. */
    double number(Expr expr) {
        Formula formula = Formula.of(Probes.simplify(expr));
        double[] inputs = new double[formula.inputs().size()];
        for (int i = 0; i < inputs.length; i++) {
            Expr leaf = formula.inputs().get(i);
            inputs[i] = leaf instanceof Expr.Name name ? valueOf(name.name()) : atOperatingPoint(Exprs.print(leaf));
        }
        double value = formula.value(inputs);
        if (!Double.isFinite(value)) {
            throw new NotMeasurable(Exprs.print(expr) + " has no finite value; look for a division by zero, "
                    + "or the root or logarithm of a negative number");
        }
        return value;
    }

    double valueOf(String name) {
        double value = reading(name).value();
        if (Double.isNaN(value)) {
            throw new NotMeasurable("it needs '" + name + "', which was not measured");
        }
        return value;
    }

    Dimension dimensionOf(String name) {
        return reading(name).dimension();
    }

    private double atOperatingPoint(String signal) {
        Double value = operatingPoint.get(signal);
        if (value != null) {
            return value;
        } else if (operatingPoint.isEmpty()) {
            throw new NotMeasurable("it needs " + signal + " at the operating point, which was not found");
        }
        throw new UnknownSignal(signal, Suggestions.didYouMean(signal, operatingPoint.keySet()));
    }

    private Reading reading(String name) {
        Reading reading = readings.get(name);
        if (reading == null) {
            reading = name.equals(Plan.TEMPERATURE) && !plan.measures().containsKey(name)
                    ? new Reading(plan.celsius(), Dimension.of(Unit.CELSIUS))
                    : take(Objects.requireNonNull(plan.measures().get(name)));
            readings.put(name, reading);
        }
        return reading;
    }

    private Reading take(Command.Measure measure) {
        Dimension dimension = Dimension.UNKNOWN;
        try {
            Expr formula = formulaOf(measure);
            if (formula != null) {
                dimension = Dimension.common(List.of(formula), this::dimensionOf);
                return new Reading(number(formula), dimension);
            }
            Gauge gauge = gauge(measure);
            dimension = gauge.dimension(measure.what());
            double value = gauge.value(measure.what());
            if (!Double.isFinite(value)) {
                throw new NotMeasurable("its signal has no finite value there; look for a division by zero");
            }
            return new Reading(value, dimension);
        } catch (NotMeasurable failure) {
            diagnostics.warn(
                    measure.place(), "'" + measure.name() + "' was not measured: " + failure.getMessage() + ".");
        } catch (UnknownSignal failure) {
            diagnostics.error(measure.place(), String.valueOf(failure.getMessage()));
        }
        return new Reading(Double.NaN, dimension);
    }

    /** The expression of a measurement that needs no waveform. */
    private @Nullable Expr formulaOf(Command.Measure measure) {
        if (measure.what() instanceof Measurement.Param param) {
            return param.value();
        }
        return plan.kindOf(measure) == PlotKind.OP
                        && "op".equals(measure.analysis())
                        && measure.what() instanceof Measurement.Find find
                        && !find.derivative()
                ? find.signal()
                : null;
    }

    private Gauge gauge(Command.Measure measure) {
        PlotKind kind = plan.kindOf(measure);
        if (kind == null && measure.analysis() != null) {
            throw new NotMeasurable("the deck runs no ." + measure.analysis() + " analysis");
        } else if (kind == null || kind == PlotKind.OP) {
            throw new NotMeasurable("it needs a .tran or .dc analysis; PARAM can read an operating point");
        }
        Waveforms plot = plot(kind);
        if (plot == null) {
            throw new NotMeasurable("the run failed before its analysis gave any points");
        }
        return new Gauge(new Axis(plot, plan.isNested(kind)), plan.axisName(kind), this);
    }

    private @Nullable Waveforms plot(PlotKind kind) {
        for (Waveforms plot : plots) {
            if (plot.kind() == kind) {
                return plot;
            }
        }
        return null;
    }
}
