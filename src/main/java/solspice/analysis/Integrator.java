package solspice.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import solspice.mna.Delayed;
import solspice.mna.Equations;
import solspice.mna.Toggle;
import solspice.result.Engineering;
import solspice.result.Unit;

/**
 * Advances a circuit in time. It lands on corners and switching instants, and restarts after them. Nothing makes it
 * give up on account of a short step: what is faster than its shortest step is passed over by backward Euler, which
 * keeps the charge right.
 */
final class Integrator {
    /** A step this much too long is kept: the estimate is no better than that, and the steps aim lower. */
    private static final double NEAR_ENOUGH = 1.25;

    /** A restart's steps are this short beside the step that is expected after them. */
    private static final double RESTART_SHARE = 1e-4;
    /** Their error must be far below the tolerance, so that they catch the top of a spike. */
    private static final double RESTART_ERROR = 0.05;
    /** A switching instant is found to this fraction of a step. */
    private static final double INSTANT_SHARE = 1e-4;

    private final Newton newton;
    private final Delayed[] delays;
    private final Stepper stepper;
    private final ErrorScale scale;
    private final Corners corners;
    private final Switching switching;
    private final StepLimits limits;
    private final Pace pace;
    private int passes;
    private double unresolvedTime;
    private boolean mustRestart;
    /** Whether the last step aimed at a switching instant. */
    private boolean aimed;

    private long steps;
    private long rejected;

    Integrator(
            Equations equations,
            List<Toggle> toggles,
            Newton newton,
            ErrorScale scale,
            StepLimits limits,
            double[] marks,
            Consumer<String> warnings) {
        this.newton = newton;
        this.scale = scale;
        this.limits = limits;
        delays = equations.delays().toArray(new Delayed[0]);
        stepper = new Stepper(equations, newton, scale);
        pace = new Pace(stepper, scale, limits);
        corners = new Corners(equations.stimuli(), marks);
        switching = new Switching(toggles, limits.longestDwell(), warnings);
    }

    /** Starts from the charges q, with x as the first guess. */
    void start(double time, double[] x, double[] q) {
        scale.start(x);
        resume(time, x, q, null);
    }

    /** The same, keeping what is known of the signals' sizes, and recording the steps on a tape if there is one. */
    void resume(double time, double[] x, double[] q, @Nullable Tape tape) {
        stepper.tape = tape;
        State now = stepper.now;
        now.time = time;
        System.arraycopy(x, 0, now.x, 0, x.length);
        System.arraycopy(q, 0, now.q, 0, q.length);
        corners.rewind();
        corners.pass(time + limits.shortest(time));
        switching.rewind();
        pace.step = 1e-3 * limits.longest();
        mustRestart = true;
    }

    /** Replaces the starting state by one that the equations allow, as if no time passed, and returns its x. */
    double[] makeConsistent(double stop) {
        double time = stepper.now.time;
        double h = limits.shortest(time);
        if (Double.isNaN(settle(h))) {
            leap(h, stop);
        }
        start(time, stepper.end.x, stepper.middle.q);
        return stepper.now.x;
    }

    BitSet toggles() {
        return switching.flipped();
    }

    void setToggles(BitSet earlier) {
        switching.restore(earlier);
    }

    State now() {
        return stepper.now;
    }

    long steps() {
        return steps;
    }

    /** The time that was crossed with no control of the error, s. */
    double unresolvedTime() {
        return unresolvedTime;
    }

    long rejected() {
        return rejected;
    }

    /** Takes one step towards {@code stop}, and gives its points to the observer. */
    void advance(double stop, Observer observer) {
        double time = stepper.now.time;
        double target = Math.min(stop, corners.next());
        target = mustRestart ? target : pace.nextLanding(time, target);
        for (Delayed delayed : delays) {
            target = Math.min(
                    target, Math.max(delayed.horizon(time, 1e-3 * limits.longest()), time + 8 * limits.shortest(time)));
        }
        if (stop - target < 4 * limits.shortest(stop)) {
            target = stop;
        }
        if (mustRestart) {
            restart(target, observer);
        } else if (pace.step < limits.shortest(time)) {
            passOver(target, observer);
        } else {
            step(time, target, observer);
        }
        steps++;
        time = stepper.now.time;
        if (corners.pass(time + limits.shortest(time))) {
            mustRestart = true;
        }
    }

    private void step(double time, double target, Observer observer) {
        double shortest = limits.shortest(time);
        pace.begin(time);
        double resolution = Math.max(INSTANT_SHARE * Math.min(pace.step, target - time), 3 * shortest);
        // Further on, a margin's slope is a poor guide: one that decays always seems about to cross.
        double instant = pace.justRestarted || aimed
                ? switching.expectedCrossing(time) + resolution / 2
                : Double.POSITIVE_INFINITY;
        aimed = false;
        while (true) {
            double goal = instant < target - shortest ? Math.max(instant, time + shortest) : target;
            double endTime = pace.endTowards(goal, time);
            double h = endTime - time;
            Method method = pace.method();
            double excess = stepper.tryStep(method, endTime);
            if (!(excess <= NEAR_ENOUGH)) {
                rejected++;
                pace.reject(h, excess);
                if (pace.step < shortest || h < 5 * shortest) {
                    passOver(target, observer);
                    return;
                }
                continue;
            }
            switching.measure(stepper.middle, stepper.end);
            double crossing = switching.crossing(time, stepper.middle.time, endTime);
            if (endTime - crossing > resolution && h > 2 * shortest) {
                rejected++;
                instant = crossing + resolution / 2;
                aimed = true;
                continue;
            }
            pace.accept(method, Math.max(excess, switching.bend(method.gamma)));
            passes = pace.step > 100 * limits.floor() ? 0 : passes;
            accept(method, observer);
            if (stepper.tape != null && crossing <= endTime) {
                switching.noteInstant(stepper.tape, stepper.now);
            }
            mustRestart = switching.flipWrong(endTime, resolution, true);
            return;
        }
    }

    private void restart(double target, Observer observer) {
        double time = stepper.now.time;
        Memory.Occasion occasion = stepper.memory.begin(corners.signature() ^ switching.signature(), time);
        if (occasion.firstStep > 0) {
            pace.step = occasion.firstStep;
        }
        double longest = RESTART_SHARE * Math.min(pace.step, target - time);
        double h = occasion.restartStep > 0 ? Math.min(occasion.restartStep, longest) : longest;
        double shortest = Math.min(limits.shortest(time), (target - time) / 2);
        h = Math.max(h, shortest);
        double error = settle(h);
        while (!(error <= restartError()) && h > shortest) {
            rejected++;
            h = Math.max(shortest, h * (error > 0 ? Math.max(0.01, 0.5 * Math.sqrt(restartError() / error)) : 0.1));
            pace.step = Math.min(pace.step, 100 * h);
            error = settle(h);
        }
        if (Double.isNaN(error)) {
            leap(h, target);
        }
        occasion.restartStep = error < 0.1 * restartError() ? 2 * h : h;
        finishRestart(observer);
        pace.justRestarted = true;
    }

    private double restartError() {
        return scale.isLimitSeen() || scale.watchesCurrent() ? RESTART_ERROR : 1;
    }

    /** Crosses something too fast for the shortest step. */
    private void passOver(double target, Observer observer) {
        double time = stepper.now.time;
        // If it goes on, as when the trouble is rounding noise, the steps grow so that the run still ends.
        double longer = limits.shortest(time) * Math.pow(1.1, Math.max(0, ++passes - 20));
        double h = Math.min(Math.min(longer, 0.01 * limits.longest()), (target - time) / 2);
        if (Double.isNaN(settle(h))) {
            leap(h, target);
        }
        finishRestart(observer);
        unresolvedTime += passes > 20 ? 2 * h : 0;
        pace.step = 8 * limits.shortest(time);
    }

    /** Newton has failed on the shortest step. A jump may need a slower search, and rounding a longer step. */
    private void leap(double h, double target) {
        String trouble = newton.trouble();
        stepper.patient = true;
        double error = settle(h);
        stepper.patient = false;
        if (!Double.isNaN(error)) {
            return;
        }
        for (double longer = 10 * h; longer <= 1e5 * h && 2 * longer <= target - stepper.now.time; longer *= 10) {
            if (!Double.isNaN(settle(longer))) {
                return;
            }
        }
        throw new SimulationFailure("the transient stopped at " + Engineering.format(stepper.now.time, Unit.SECOND)
                + ": " + trouble + ". Look there for a value that grows without bound or has no solution");
    }

    /** Tries a restart, flipping toggles until they agree with its result. */
    private double settle(double h) {
        int together = 4 + switching.count();
        for (int round = 0; ; round++) {
            double error = stepper.tryRestart(h);
            if (Double.isNaN(error)) {
                return error;
            }
            // The first of the two steps decides: by the second, an inductor with no path has lost its current.
            switching.measure(stepper.middle, stepper.middle);
            if (round > 20 * together || !switching.flipWrong(stepper.now.time, h, round < together)) {
                return error;
            }
        }
    }

    private void finishRestart(Observer observer) {
        double resolution = stepper.end.time - stepper.middle.time;
        switching.measure(stepper.middle, stepper.end);
        accept(null, observer);
        mustRestart = switching.flipWrong(stepper.now.time, resolution, true);
        pace.upset();
    }

    /** Accepts the step just tried; a restart has no method. */
    private void accept(@Nullable Method method, Observer observer) {
        observer.point(stepper.middle.time, method == null ? 1 : method.firstEndWeight, stepper.middle.x);
        observer.point(stepper.end.time, method == null ? 1 : method.secondEndWeight, stepper.end.x);
        if (stepper.tape != null) {
            stepper.tape.acceptStep(method, stepper.end.time - stepper.now.time, stepper.middle);
        }
        for (Delayed delayed : delays) {
            delayed.remember(stepper.middle.time, delayed.control().value(stepper.middle.x));
            delayed.remember(stepper.end.time, delayed.control().value(stepper.end.x));
        }
        switching.accept(stepper.middle.time);
        stepper.accept(method == null);
    }
}
