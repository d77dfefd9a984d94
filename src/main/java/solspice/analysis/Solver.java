package solspice.analysis;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import solspice.mna.Delayed;
import solspice.mna.Device;
import solspice.mna.Equations;
import solspice.mna.Port;
import solspice.mna.Stored;
import solspice.mna.Toggle;
import solspice.result.Engineering;
import solspice.result.Progress;
import solspice.result.Unit;

/** Runs analyses on one circuit, and counts their work. */
public final class Solver {
    private static final int STEPS_PER_REPORT = 256;

    private final Equations equations;
    private final Tolerances tolerances;
    private final Start start;
    private final Progress progress;
    private final Consumer<String> warnings;
    private final Newton newton;
    private long steps;
    private long rejected;
    private boolean warnedOfDomain;

    public Solver(
            Equations equations, Tolerances tolerances, Start start, Progress progress, Consumer<String> warnings) {
        this.equations = equations;
        this.tolerances = tolerances;
        this.start = start;
        this.progress = progress;
        this.warnings = warnings;
        newton = new Newton(equations, tolerances);
    }

    public double[] operatingPoint() {
        OperatingPoint solver = dc();
        double[] x = solver.solve();
        solver.requireDecided();
        watchDomain(x, "at the operating point");
        return x;
    }

    /** The operating point that Newton reaches from a guess. */
    public double[] operatingPointFrom(double[] guess) {
        double[] x = guess.clone();
        OperatingPoint solver = dc();
        solver.solveFrom(x);
        solver.requireDecided();
        watchDomain(x, "in the sweep");
        return x;
    }

    public SmallSignal linearise() {
        equations.evaluate(operatingPoint());
        return new SmallSignal(equations);
    }

    private void watchDomain(double[] x, String when) {
        Device undefined = warnedOfDomain ? null : equations.firstUndefined(x);
        if (undefined != null) {
            warnedOfDomain = true;
            warnings.accept("the expression of " + undefined.name() + " has no finite value " + when
                    + ": it divides by zero, or takes a root or logarithm out of range. The nearest value was used");
        }
    }

    /** Sweeps the axes, of which the first is the innermost. */
    public void sweep(List<DcSweep.Axis> axes, Observer observer) {
        Observer watched = (value, weight, x) -> {
            watchDomain(x, "in the sweep");
            observer.point(value, weight, x);
        };
        new DcSweep(dc(), equations.size(), watched, progress).run(axes);
    }

    /** Traces the curve at a port, giving the observer each point in order of voltage. */
    public IvCurve trace(Port port, Observer observer) {
        return new IvTracer(dc(), newton, equations.size(), port, observer, progress).trace();
    }

    private OperatingPoint dc() {
        equations.setDc();
        return new OperatingPoint(equations, newton, start, false);
    }

    public void integrate(Transient run, Observer observer) {
        double[] marks = new double[run.marks().size() + 1];
        for (int k = 1; k < marks.length; k++) {
            marks[k] = run.marks().get(k - 1);
        }
        marks[0] = run.from();
        StepLimits limits = StepLimits.of(equations, run.stop(), run.longestStep());
        BitSet watched = (BitSet) run.watched().clone();
        for (Delayed delayed : equations.delays()) {
            watched.set(delayed.control().plus());
            delayed.forget();
        }
        ErrorScale scale = new ErrorScale(equations, tolerances, watched);
        Integrator integrator = new Integrator(equations, newton, scale, limits, marks, warnings);
        double from = run.from() - 2 * limits.shortest(run.from());
        Observer kept = run.from() == 0
                ? observer
                : (time, weight, x) -> {
                    if (time >= from) {
                        observer.point(time, weight, x);
                    }
                };
        try {
            kept.point(0, 1, run.uic() ? startAsGiven(integrator, run.stop()) : startAtRest(integrator));
            while (integrator.now().time < run.stop()) {
                integrator.advance(run.stop(), kept);
                watchDomain(integrator.now().x, "in the transient");
                if (integrator.steps() % STEPS_PER_REPORT == 0) {
                    progress.report("tran", integrator.now().time / run.stop());
                }
            }
            if (integrator.unresolvedTime() > 1e-4 * run.stop()) {
                warnings.accept("the error of " + scale.worst().describe() + " could not be held to its tolerance for "
                        + Engineering.format(integrator.unresolvedTime(), Unit.SECOND)
                        + " of the transient. Look for extreme values there");
            }
        } finally {
            steps += integrator.steps();
            rejected += integrator.rejected();
        }
    }

    private double[] startAtRest(Integrator integrator) {
        equations.setTime(0);
        OperatingPoint solver = new OperatingPoint(equations, newton, start, true);
        double[] x = solver.solve();
        Toggle undecided = solver.undecided();
        if (undecided != null) {
            warnings.accept("there is no operating point, as " + undecided.name()
                    + " keeps switching; the transient starts from one of its states. Use .ic or uic to choose");
        }
        equations.tethers().release();
        equations.evaluate(x);
        for (Delayed delayed : equations.delays()) {
            delayed.remember(0, delayed.control().value(x));
        }
        integrator.start(0, x, equations.q());
        return x;
    }

    /**
     * The given values need not fit together, as when an empty capacitor lies across a source. A first restart makes
     * them fit, and its result is taken as the state at time 0.
     */
    private double[] startAsGiven(Integrator integrator, double stop) {
        double[] x = new double[equations.size()];
        for (Map.Entry<Integer, Double> node : start.initial().entrySet()) {
            x[node.getKey()] = node.getValue();
        }
        equations.startInnerNodes(x);
        for (Stored stored : start.stored()) {
            if (stored.farads() == 0) {
                x[stored.branch().plus()] = stored.value();
            }
        }
        equations.tethers().release();
        equations.setTime(0);
        equations.evaluate(x);
        double[] q = new double[x.length];
        for (Stored stored : start.stored()) {
            stored.branch()
                    .add(q, stored.farads() * (stored.value() - stored.branch().value(x)));
        }
        equations.toEquations(q);
        for (int i = 0; i < q.length; i++) {
            q[i] += equations.q()[i];
        }
        equations.delays().forEach(Delayed::rememberInitial);
        integrator.start(0, x, q);
        return integrator.makeConsistent(stop);
    }

    /** The work done so far, under the names of the JSON result. */
    public Map<String, Long> statistics() {
        Map<String, Long> statistics = new LinkedHashMap<>();
        statistics.put("steps", steps);
        statistics.put("rejected", rejected);
        statistics.put("iterations", newton.iterations());
        statistics.put("unknowns", equations.size() - 1L);
        return statistics;
    }
}
