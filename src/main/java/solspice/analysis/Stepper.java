package solspice.analysis;

import org.jspecify.annotations.Nullable;
import solspice.mna.Equations;

/** Takes single time steps, each from {@code now} through {@code middle} to {@code end}, and estimates their error. */
final class Stepper {
    private static final int STAGE_ITERATIONS = 12;
    private static final int RESTART_ITERATIONS = 100;

    State now;
    final State middle;
    State end;
    final Memory memory;
    /** Whether a restart that fails may try a slow, sure way. */
    boolean patient;
    /** Where each stage's matrices go, if they are wanted. */
    @Nullable
    Tape tape;

    private final Equations equations;
    private final Newton newton;
    private final ErrorScale scale;
    private final Predictor predictor;

    private final double[] history;
    private final double[] error;

    Stepper(Equations equations, Newton newton, ErrorScale scale) {
        int n = equations.size();
        this.equations = equations;
        this.newton = newton;
        this.scale = scale;
        memory = new Memory(n, scale);
        now = new State(n);
        middle = new State(n);
        end = new State(n);
        predictor = new Predictor(n);
        history = new double[n];
        error = new double[n];
    }

    /**
     * Tries a step to {@code time}. Returns how many times too long it was for the tolerances, so up to 1 is good, or
     * NaN if Newton failed.
     */
    double tryStep(Method method, double time) {
        double h = time - now.time;
        double rate = 1 / (method.d * h);
        middle.time = now.time + method.gamma * h;
        setHistory(method.d * h, 0);
        boolean recalled = memory.recalls(time);
        if (recalled) {
            memory.guessMiddle(now, middle);
        } else {
            predictor.predict(middle.time, middle.x);
        }
        if (!solve(middle, rate, STAGE_ITERATIONS)) {
            return Double.NaN;
        }
        end.time = time;
        setHistory(method.w0 * h, method.w1 * h);
        if (recalled) {
            memory.guessEnd(middle, end);
        } else {
            predictor.predictAfter(middle.time, middle.x, time, end.x);
        }
        if (!solve(end, rate, STAGE_ITERATIONS)) {
            return Double.NaN;
        }
        double truncation = truncation(method.error0 / method.d, method.error1 / method.d, method.error2 / method.d);
        double interpolation = scale.interpolation(now.x, middle.x, end.x, method.gamma);
        return scale.limit(truncation, interpolation);
    }

    /**
     * Tries two backward Euler steps of length h. They need no dq/dt from before, so they can follow a corner or a
     * switching instant, and they leave a dq/dt that is right after it. Returns the second's error as a multiple of its
     * tolerance, or NaN if Newton failed.
     */
    double tryRestart(double h) {
        middle.time = now.time + h;
        end.time = middle.time + h;
        if (!euler(now, middle) || !euler(middle, end)) {
            return Double.NaN;
        }
        return truncation(0, -0.5, 0.5);
    }

    private boolean euler(State from, State to) {
        System.arraycopy(from.q, 0, history, 0, history.length);
        System.arraycopy(from.x, 0, to.x, 0, history.length);
        double rate = 1 / (to.time - from.time);
        return solve(to, rate, RESTART_ITERATIONS) || (patient && relax(from, to, rate));
    }

    /**
     * A loop with gain and no capacitance can jump to a solution that Newton does not find from the old one. It is led
     * there by tying each node to its last voltage, ever more weakly.
     */
    private boolean relax(State from, State to, double rate) {
        double[] last = from.x.clone();
        double siemens = 1e3;
        for (int k = 0; k < 400 && siemens > 1e-13; k++) {
            equations.tethers().tieAll(siemens, last);
            System.arraycopy(last, 0, to.x, 0, last.length);
            boolean solved = solve(to, rate, STAGE_ITERATIONS);
            equations.tethers().release();
            System.arraycopy(solved ? to.x : last, 0, last, 0, last.length);
            siemens *= solved ? 0.6 : 4;
        }
        System.arraycopy(last, 0, to.x, 0, last.length);
        return solve(to, rate, RESTART_ITERATIONS);
    }

    /** Moves on to the end of the step just tried. */
    void accept(boolean restarted) {
        if (restarted) {
            predictor.forget();
        }
        predictor.add(middle.time, middle.x);
        predictor.add(end.time, end.x);
        scale.follow(end);
        State spare = now;
        now = end;
        end = spare;
    }

    private void setHistory(double startWeight, double middleWeight) {
        double[] q = now.q;
        double[] first = now.flow;
        double[] second = middleWeight == 0 ? first : middle.flow;
        for (int i = 0; i < history.length; i++) {
            history[i] = q[i] + (startWeight * first[i] + middleWeight * second[i]);
        }
    }

    private boolean solve(State state, double rate, int iterations) {
        // Just short of the instant, so that a step that ends on a jump sees the value before it.
        equations.setTime(state.time - 4 * Math.ulp(state.time));
        if (!newton.solveStage(state.x, rate, history, state.q, iterations)) {
            equations.startFrom(now.x);
            return false;
        }
        if (tape != null) {
            tape.noteStage(state == middle ? 0 : 1, newton);
        }
        for (int i = 0; i < history.length; i++) {
            state.flow[i] = rate * (state.q[i] - history[i]);
        }
        return true;
    }

    /** The error in q, as a current, is turned into an error in x by the stage's own matrix. */
    private double truncation(double startWeight, double middleWeight, double endWeight) {
        double[] first = now.flow;
        double[] second = middle.flow;
        double[] third = end.flow;
        for (int i = 0; i < history.length; i++) {
            history[i] = startWeight * first[i] + middleWeight * second[i] + endWeight * third[i];
        }
        newton.solveLinear(history, error);
        scale.aimAt(end.x, newton);
        return scale.truncation(error, end.q);
    }
}
