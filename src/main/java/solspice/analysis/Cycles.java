package solspice.analysis;

/**
 * Finds the period of a circuit that repeats itself with no corner to say so, such as an oscillator or a rectifier on a
 * sine. It times the instants at which one unknown rises through the middle of its swing.
 */
final class Cycles {
    /** The steps for which a swing is measured; after four times as many with no period, another unknown is tried. */
    private static final int WATCH = 200;
    /** How closely two periods in a row must agree. */
    private static final double STEADY = 0.01;

    /** A cycle starts this share of a period after a crossing, which is then already known. */
    private static final double LAG = 0.05;

    private int unknown;
    private int steps;
    private double high;
    private double low;
    private double crossing;
    private double period;
    private boolean steady;
    private double next;

    Cycles() {
        forget();
    }

    void forget() {
        steps = 0;
        high = Double.NEGATIVE_INFINITY;
        low = Double.POSITIVE_INFINITY;
        crossing = Double.NaN;
        period = Double.NaN;
        steady = false;
        next = Double.POSITIVE_INFINITY;
    }

    /** When the next cycle is expected to start; infinite if that is not known. */
    double next() {
        return next;
    }

    /** Takes in an accepted step, and says whether a cycle starts at its end. */
    boolean follow(State from, State middle, State end, int liveliest) {
        if (++steps <= WATCH) {
            unknown = steps <= WATCH / 4 ? liveliest : unknown;
            if (steps > WATCH / 4) {
                high = Math.max(high, end.x[unknown]);
                low = Math.min(low, end.x[unknown]);
            }
            return false;
        }
        look(from, middle);
        look(middle, end);
        if (steps > 5 * WATCH) {
            forget();
        }
        boolean starts = end.time >= next;
        if (steady && (starts || next == Double.POSITIVE_INFINITY)) {
            double phase = crossing + LAG * period;
            next = phase + period * Math.ceil((end.time - phase) / period + 0.5);
        } else if (starts) {
            next = Double.POSITIVE_INFINITY;
        }
        return starts;
    }

    private void look(State from, State to) {
        double before = from.x[unknown] - (high + low) / 2;
        double after = to.x[unknown] - (high + low) / 2;
        if (before < 0 && after >= 0) {
            double time = from.time + (to.time - from.time) * before / (before - after);
            steady = Math.abs(time - crossing - period) < STEADY * period;
            period = time - crossing;
            crossing = time;
            steps = steady ? WATCH : steps;
        }
    }
}
