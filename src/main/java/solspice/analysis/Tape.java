package solspice.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import solspice.mna.Branch;
import solspice.mna.Equations;
import solspice.mna.Toggle;

/**
 * The matrices of every stage of a stretch of integration. Played back, it carries a small change of the starting
 * charges to the end, through the same formulas and across switching instants, without forming the sensitivity matrix.
 */
final class Tape {
    /** One step. A restart has no method. */
    private static final class Step {
        @Nullable
        Method method;

        double length;
        final List<BiConsumer<double[], double[]>> solvers = new ArrayList<>(2);
        final double[][] capacitances = new double[2][];
        /** In a restart, dq/dt after its first stage. */
        double[] flowAfter = NOTHING;
        /** If a toggle flips at its end: ∂(instant)/∂x, and dq/dt just before. */
        double[] delay = NOTHING;

        double[] flowBefore = NOTHING;
    }

    private static final double[] NOTHING = new double[0];

    private final Equations equations;

    private final List<Step> steps = new ArrayList<>();
    private Step pending = new Step();
    private double[] closingFlow = NOTHING;

    Tape(Equations equations) {
        this.equations = equations;
    }

    /** Notes the matrices of stage 0 or 1, which has just been solved. */
    void noteStage(int stage, Newton newton) {
        pending.solvers.subList(stage, pending.solvers.size()).clear();
        pending.solvers.add(newton.keepFactors());
        pending.capacitances[stage] = equations.chargeSlopes();
    }

    void acceptStep(@Nullable Method method, double length, State middle) {
        pending.method = method;
        pending.length = length;
        pending.flowAfter = method == null ? middle.flow.clone() : NOTHING;
        steps.add(pending);
        pending = new Step();
    }

    /** Notes that a toggle is about to flip at the end of the last step, where its margin falls at {@code slope}. */
    void noteInstant(Toggle toggle, double slope, State state) {
        Step last = steps.get(steps.size() - 1);
        double[] x = state.x.clone();
        double margin = toggle.margin(x, state.time);
        last.delay = new double[x.length];
        for (int i = 1; i < x.length; i++) {
            double nudge = 1e-7 * (1 + Math.abs(x[i]));
            x[i] += nudge;
            double change = (toggle.margin(x, state.time) - margin) / nudge;
            last.delay[i] = Double.isFinite(change) ? -change / slope : 0;
            x[i] = state.x[i];
        }
        last.flowBefore = state.flow.clone();
    }

    /** Says that the stretch ends at its last switching instant, wherever that moves to, and not at a fixed time. */
    void endAtLastInstant(State end) {
        closingFlow = end.flow.clone();
    }

    /** The change of the final charges for a change of the first ones. */
    double[] carry(double[] change) {
        int n = change.length;
        double[] q = change.clone();
        double[] flow = new double[n];
        double[] startFlow = new double[n];
        double[] start = new double[n];
        double[] history = new double[n];
        double[] x = new double[n];
        double late = 0;
        boolean shifted = false;
        for (Step step : steps) {
            Method method = step.method;
            double rate = 1 / ((method == null ? 0.5 : method.d) * step.length);
            System.arraycopy(q, 0, start, 0, n);
            System.arraycopy(flow, 0, startFlow, 0, n);
            for (int stage = 0; stage < 2; stage++) {
                for (int i = 0; i < n; i++) {
                    history[i] = method == null
                            ? q[i]
                            : start[i]
                                    + step.length
                                            * (stage == 0
                                                    ? method.d * flow[i]
                                                    : method.w0 * startFlow[i] + method.w1 * flow[i]);
                }
                solveStage(step, stage, rate, history, x, q, flow);
                if (shifted) {
                    // What follows a late instant is late too.
                    addTimes(q, -late, step.flowAfter);
                    shifted = false;
                }
            }
            if (step.delay.length > 0) {
                late = Krylov.dot(step.delay, x);
                addTimes(q, late, step.flowBefore);
                shifted = true;
            }
        }
        if (!shifted) {
            addTimes(q, late, closingFlow);
        }
        return q;
    }

    private void solveStage(
            Step step, int stage, double rate, double[] history, double[] x, double[] q, double[] flow) {
        for (int i = 1; i < q.length; i++) {
            flow[i] = rate * history[i];
        }
        flow[Branch.GROUND] = 0;
        step.solvers.get(stage).accept(flow, x);
        Arrays.fill(q, 0);
        equations.addChargeChange(step.capacitances[stage], x, q);
        for (int i = 0; i < q.length; i++) {
            flow[i] = rate * (q[i] - history[i]);
        }
    }

    private static void addTimes(double[] sum, double factor, double[] term) {
        for (int i = 0; i < term.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
