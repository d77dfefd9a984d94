package solspice.analysis;

/** Chooses the length and the formula of each time step, from the errors of those before it and from the last cycle. */
final class Pace {
    private static final double SAFETY = 0.8;
    private static final double MOST_GROWTH = 5;
    private static final double MOST_CAUTION = 2.5;
    /** After this many steps without an upset, the undamped formula takes over. */
    private static final int CALM_STEPS = 6;
    /** A remembered step grows by at most this from one cycle to the next, or from the step before it. */
    private static final double MOST_RECALLED_GROWTH = 2;
    /** Stands for the start of a cycle that has no corner. */
    private static final int CYCLE_SIGNATURE = 1;

    /** The length that the next step should have, s. */
    double step;
    /** Whether the next step is the first after a restart. */
    boolean justRestarted;

    private final Stepper stepper;
    private final Memory memory;
    private final ErrorScale scale;
    private final StepLimits limits;
    private final Cycles cycles = new Cycles();
    private int calm;
    /** Whether a try of the present step has been rejected. */
    private boolean missed;

    private double lastIdeal;
    private double lastLength;
    private double longestUndamped;

    Pace(Stepper stepper, ErrorScale scale, StepLimits limits) {
        this.stepper = stepper;
        this.scale = scale;
        this.limits = limits;
        memory = stepper.memory;
    }

    /** The target, or the start of the next cycle if that comes well before it. */
    double nextLanding(double time, double target) {
        return cycles.next() > time + 0.01 * step && cycles.next() < target - 0.5 * step ? cycles.next() : target;
    }

    /** Begins a step, with the length that the last cycle suggests if it is being followed. */
    void begin(double time) {
        missed = false;
        if (memory.recalls(time + step / 2)) {
            double most = justRestarted ? limits.longest() : Math.max(step, MOST_RECALLED_GROWTH * lastLength);
            step = Math.max(limits.shortest(time), Math.min(Math.min(limits.longest(), most), memory.stepFrom(time)));
        }
    }

    /** The end of the next step. Two equal steps to a goal are better than a long one and a sliver. */
    double endTowards(double goal, double time) {
        double left = goal - time;
        return left <= 1.1 * step + limits.shortest(time) ? goal : time + (left < 2 * step ? left / 2 : step);
    }

    Method method() {
        // A zigzag within the tolerance is never rejected, but it wears the step down until it is damped.
        boolean smooth = calm >= CALM_STEPS && calm % 64 != 0 && step > 0.5 * longestUndamped;
        return smooth ? Method.TRAPEZOIDAL : Method.TR_BDF2;
    }

    /** Takes in a step of length h that was {@code excess} times too long; NaN if Newton failed. */
    void reject(double h, double excess) {
        // One near miss is no upset; a zigzag would miss again.
        calm = excess < 1.6 && !missed ? calm : 0;
        missed = true;
        step = h * (Double.isNaN(excess) ? 0.2 : Math.max(0.05, 0.7 / excess));
    }

    /** Takes in the step just tried, which is good, and sets the next one's length from its error. */
    void accept(Method method, double excess) {
        double h = stepper.end.time - stepper.now.time;
        // In a long smooth stretch, such as a ringing tank, errors add up instead of dying out, so steps get shorter.
        double caution = scale.isLimitSeen() ? Math.max(1, Math.min(MOST_CAUTION, calm / 20.0)) : 1;
        // The estimate passes through zero at an inflection; growing on that would only bring a rejection.
        double growth = missed || (caution > 1.2 && excess > 0.02) ? 1.25 : MOST_GROWTH;
        double ideal = h * SAFETY / (caution * Math.max(excess, 1e-3));
        double most = missed ? h : Math.max(step, MOST_RECALLED_GROWTH * h);
        memory.note(stepper.now, stepper.middle, stepper.end, Math.min(ideal, most));
        // Where the longest good step is shrinking, as before a diode turns on, expect it to go on (Gustafsson, 1994).
        double trend = justRestarted || excess < 0.2 ? 1 : Math.max(0.5, Math.min(1, ideal / lastIdeal));
        // A step that was cut short to land somewhere says little about how long the next can be.
        boolean cutShort = h < 0.5 * step && excess < 0.3;
        step = Math.min(limits.longest(), cutShort ? step : Math.min(ideal * trend, growth * h));
        lastIdeal = ideal;
        lastLength = h;
        longestUndamped = method == Method.TRAPEZOIDAL ? Math.max(longestUndamped, step) : step;
        calm++;
        if (justRestarted) {
            memory.occasion().firstStep = step;
            justRestarted = false;
        }
        if (cycles.follow(stepper.now, stepper.middle, stepper.end, scale.worst())) {
            memory.begin(CYCLE_SIGNATURE, stepper.end.time);
        }
    }

    /** Says that the smooth run of steps is broken, as by a restart. */
    void upset() {
        calm = 0;
        cycles.forget();
    }
}
