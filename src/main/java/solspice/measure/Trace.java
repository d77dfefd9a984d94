package solspice.measure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import solspice.expr.Expr;
import solspice.expr.Exprs;
import solspice.expr.Formula;
import solspice.result.PlotKind;
import solspice.result.Waveforms;

/** An expression, evaluated on the rows of a run. */
final class Trace {
    private static final int AXIS = -1;
    private static final int CONSTANT = -2;

    /** How a phase is followed where it passes ±180°. */
    enum Turns {
        /** It jumps, as computed. */
        KEPT,
        /** Each segment takes the short way round. */
        JOINED,
        /** The same, and whole turns are dropped, so that they count as zero. */
        DROPPED
    }

    private final Expr expr;
    private final Turns turns;
    private final Formula formula;
    private final int[] columns;
    private final double[] inputs;

    /** Binds probes to columns, {@code axisName} to the axis, and other names to their values. */
    Trace(Expr expr, Waveforms waveforms, String axisName, ToDoubleFunction<String> names) {
        this(expr, Turns.KEPT, waveforms, axisName, names);
    }

    Trace(Expr expr, Turns turns, Waveforms waveforms, String axisName, ToDoubleFunction<String> names) {
        this.expr = expr;
        this.turns = turns;
        formula = Formula.of(waveforms.kind() == PlotKind.AC ? Probes.simplifyComplex(expr) : Probes.simplify(expr));
        List<Expr> leaves = formula.inputs();
        columns = new int[leaves.size()];
        inputs = new double[leaves.size()];
        for (int i = 0; i < columns.length; i++) {
            String name = Exprs.print(leaves.get(i));
            if (leaves.get(i) instanceof Expr.Probe) {
                columns[i] = column(waveforms, name);
            } else if (name.equals(axisName)) {
                columns[i] = AXIS;
            } else {
                columns[i] = CONSTANT;
                inputs[i] = names.applyAsDouble(name);
            }
        }
    }

    double valueAt(Waveforms.Cursor row) {
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] != CONSTANT) {
                inputs[i] = columns[i] == AXIS ? row.axis() : row.value(columns[i]);
            }
        }
        double value = formula.value(inputs);
        return turns == Turns.DROPPED ? Angles.near(value, 0) : value;
    }

    /** Where a segment starts, given the values on its two rows. */
    double start(double first, double second) {
        return turns == Turns.KEPT ? first : Angles.near(first, second);
    }

    String text() {
        return Exprs.print(expr);
    }

    private static int column(Waveforms waveforms, String name) {
        int column = waveforms.indexOf(name);
        if (column >= 0) {
            return column;
        }
        throw NotMeasurable.lacking(name);
    }
}
