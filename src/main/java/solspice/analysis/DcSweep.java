package solspice.analysis;

import java.util.List;
import solspice.mna.Source;
import solspice.result.Engineering;
import solspice.result.Progress;
import solspice.result.Unit;

/** Follows the DC solution while sources are stepped. */
public final class DcSweep {
    /** One swept source, and its values. */
    public static final class Axis {
        private final Source source;
        private final Unit unit;
        private final double[] values;

        public Axis(Source source, Unit unit, double[] values) {
            this.source = source;
            this.unit = unit;
            this.values = values.clone();
        }
    }

    private final OperatingPoint solver;
    private final Observer observer;
    private final Progress progress;
    private final Predictor predictor;
    private final double[] x;
    private final double[] previous;
    private double total = 1;
    private long done;

    DcSweep(OperatingPoint solver, int size, Observer observer, Progress progress) {
        this.solver = solver;
        this.observer = observer;
        this.progress = progress;
        predictor = new Predictor(size);
        x = new double[size];
        previous = new double[size];
    }

    /** Sweeps the axes, of which the first is the innermost. */
    void run(List<Axis> axes) {
        for (Axis axis : axes) {
            total *= axis.values.length;
        }
        sweep(axes, axes.size() - 1);
    }

    private void sweep(List<Axis> axes, int level) {
        Axis axis = axes.get(level);
        double original = axis.source.dc();
        try {
            for (int k = 0; k < axis.values.length; k++) {
                axis.source.setDc(axis.values[k]);
                if (level > 0) {
                    sweep(axes, level - 1);
                } else {
                    solvePoint(axis, k);
                }
            }
        } finally {
            axis.source.setDc(original);
        }
    }

    private void solvePoint(Axis axis, int k) {
        double value = axis.values[k];
        try {
            if (k == 0) {
                predictor.forget();
                System.arraycopy(solver.solve(), 0, x, 0, x.length);
            } else {
                predictor.predict(value, x);
                if (!solver.solveNearby(x, true)) {
                    predictor.forget();
                    System.arraycopy(previous, 0, x, 0, x.length);
                    solver.solveFrom(x);
                }
            }
            solver.requireDecided();
        } catch (SimulationFailure failure) {
            throw new SimulationFailure("the sweep stopped at " + axis.source.name() + " = "
                    + Engineering.format(value, axis.unit) + ": " + failure.getMessage());
        }
        System.arraycopy(x, 0, previous, 0, x.length);
        predictor.add(value, x);
        observer.point(value, 0.5, x);
        if (++done % 16 == 0) {
            progress.report("dc", (double) done / total);
        }
    }
}
