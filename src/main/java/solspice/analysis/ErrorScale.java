package solspice.analysis;

import java.util.Arrays;
import java.util.BitSet;
import solspice.linalg.IntList;
import solspice.mna.Equations;
import solspice.mna.Unknown;

/**
 * How much error each unknown may have. A voltage is judged against its recent swing rather than its level, so that
 * ripple on a high rail is as accurate as a signal about zero. The charges of devices are judged too, since a small
 * error in a junction's voltage is a large one in what it stores.
 */
final class ErrorScale {
    /** The share of a signal's level that counts as swing, so that a flat signal is not held to nothing. */
    private static final double LEVEL_SHARE = 0.01;
    /** How fast old extremes are forgotten, a step. */
    private static final double FADING = 0.004;
    // Multiples of the tolerance. A node that nobody sees matters only through its effect on those that are seen.
    private static final double DRAWN_CURRENT = 5;
    private static final double UNSEEN_ERROR = 5;
    private static final double UNSEEN_DRAWN = 100;
    /** An expression of time sets no limit on the step, as a sine source does, so only the drawing finds its peaks. */
    private static final double UNSEEN_DRAWN_WITH_FORMULA = 3;

    private static final double DEVICE_CHARGE = 10;
    /** C. */
    private static final double CHARGE_FLOOR = 1e-16;

    private final Equations equations;
    private final double relative;

    /** The unknowns under control; the arrays below go by position in this one. */
    private final int[] unknowns;

    private final double[] floors;
    private final double[] high;
    private final double[] low;
    /** The reciprocal of the tolerance in the step being tried. */
    private final double[] strictness;
    /** How much its truncation error counts: 1, less for a node that is not seen, and 0 for a source's current. */
    private final double[] integrated;
    /** How closely straight lines between the points must follow the unknown. */
    private final double[] drawn;

    private final boolean watchesCurrent;
    private final int[] chargeRows;
    private final double[] chargePeaks;
    private final double[] chargeError;
    /** The unknowns that are watched, and the inductors' currents. */
    private final BitSet seen = new BitSet();

    private int worst;
    private int worstDrawn;

    /** The {@code recorded} unknowns are those that are saved or measured. */
    ErrorScale(Equations equations, Tolerances tolerances, BitSet recorded) {
        BitSet watched = equations.watched();
        watched.or(recorded);
        this.equations = equations;
        relative = tolerances.relative();

        IntList chosen = new IntList();
        for (int i = 1; i < equations.size(); i++) {
            if (isIntegrated(i) || watched.get(i)) {
                chosen.add(i);
            }
        }
        unknowns = chosen.toArray();
        int n = unknowns.length;
        floors = new double[n];
        high = new double[n];
        low = new double[n];
        strictness = new double[n];
        integrated = new double[n];
        drawn = new double[n];
        boolean anyCurrent = false;
        double unseenDrawn = equations.hasFunctionOfTime() ? UNSEEN_DRAWN_WITH_FORMULA : UNSEEN_DRAWN;
        for (int k = 0; k < n; k++) {
            int i = unknowns[k];
            floors[k] = equations.unknown(i).isVoltage() ? tolerances.volts() : tolerances.amperes();
            seen.set(i, watched.get(i) || !equations.unknown(i).isVoltage());
            integrated[k] = !isIntegrated(i) ? 0 : seen.get(i) ? 1 : 1 / UNSEEN_ERROR;
            drawn[k] = 1
                    / (!watched.get(i)
                            ? unseenDrawn
                            : isIntegrated(i) || equations.unknown(i).isVoltage() ? 1 : DRAWN_CURRENT);
            anyCurrent |= !isIntegrated(i);
        }
        watchesCurrent = anyCurrent;
        chargeRows = equations.deviceChargeRows();
        chargePeaks = new double[chargeRows.length];
        chargeError = new double[equations.size()];
    }

    private boolean isIntegrated(int i) {
        Unknown.Kind kind = equations.unknown(i).kind();
        return kind == Unknown.Kind.NODE || kind == Unknown.Kind.INDUCTOR_CURRENT;
    }

    void start(double[] x) {
        for (int k = 0; k < unknowns.length; k++) {
            high[k] = x[unknowns[k]];
            low[k] = x[unknowns[k]];
        }
        Arrays.fill(chargePeaks, 0);
    }

    /** Takes in an accepted point. */
    void follow(State state) {
        for (int k = 0; k < unknowns.length; k++) {
            double value = state.x[unknowns[k]];
            high[k] = value > high[k] ? value : high[k] + FADING * (value - high[k]);
            low[k] = value < low[k] ? value : low[k] + FADING * (value - low[k]);
        }
        for (int k = 0; k < chargeRows.length; k++) {
            double size = Math.abs(state.q[chargeRows[k]]);
            chargePeaks[k] = size > chargePeaks[k] ? size : chargePeaks[k] * (1 - FADING);
        }
    }

    /** Sets the tolerances for a step that ends at x. */
    void aimAt(double[] x, Newton newton) {
        // A source's current is a difference of terms such as C·v/h, so its rounding noise grows as the step shrinks.
        double noise = watchesCurrent ? 16 * Math.ulp(newton.largestCurrentTerm(x)) : 0;
        for (int k = 0; k < unknowns.length; k++) {
            double value = x[unknowns[k]];
            double swing = (value > high[k] ? value : high[k]) - (value < low[k] ? value : low[k]);
            double floor = floors[k] + (integrated[k] == 0 ? noise : 0);
            strictness[k] = 1 / (relative * (swing + LEVEL_SHARE * Math.abs(value)) + floor);
        }
    }

    /** The largest error in x, or in a device's charge, as a multiple of its tolerance. */
    double truncation(double[] error, double[] q) {
        double largest = 0;
        for (int k = 0; k < unknowns.length; k++) {
            double excess = Math.abs(error[unknowns[k]]) * integrated[k] * strictness[k];
            if (excess > largest) {
                largest = excess;
                worst = unknowns[k];
            }
        }
        return chargeRows.length == 0 ? largest : Math.max(largest, chargeTruncation(error, q));
    }

    private double chargeTruncation(double[] error, double[] q) {
        Arrays.fill(chargeError, 0);
        equations.addChargeChange(error, chargeError);
        double largest = 0;
        for (int k = 0; k < chargeRows.length; k++) {
            double size = Math.abs(q[chargeRows[k]]);
            double allowed = DEVICE_CHARGE * relative * (size > chargePeaks[k] ? size : chargePeaks[k]) + CHARGE_FLOOR;
            if (Math.abs(chargeError[chargeRows[k]]) > largest * allowed) {
                largest = Math.abs(chargeError[chargeRows[k]]) / allowed;
            }
        }
        return largest;
    }

    /**
     * The same for how far the waveforms stray from straight lines through the step's three points. That is a quarter
     * of the middle point's distance from the chord. It also catches any zigzag.
     */
    double interpolation(double[] first, double[] middle, double[] last, double gamma) {
        double largest = 0;
        for (int k = 0; k < unknowns.length; k++) {
            int i = unknowns[k];
            double excess = Math.abs(middle[i] - first[i] - gamma * (last[i] - first[i])) * drawn[k] * strictness[k];
            if (excess > largest) {
                largest = excess;
                worstDrawn = i;
            }
        }
        return largest / 4;
    }

    /** Takes the larger of the two errors, each as a multiple of the step that would just meet its tolerance. */
    double limit(double truncation, double interpolation) {
        double byTruncation = Math.cbrt(truncation);
        double byDrawing = Math.sqrt(interpolation);
        worst = byDrawing > byTruncation ? worstDrawn : worst;
        return Math.max(byTruncation, byDrawing);
    }

    /** Whether what last limited a step is a waveform that the user sees, or one that can resonate. */
    boolean isLimitSeen() {
        return seen.get(worst);
    }

    boolean watchesCurrent() {
        return watchesCurrent;
    }

    /** Whether the change from a to b differs from that from c to d by no more than a share of it, or a tolerance. */
    boolean changesAlike(double[] a, double[] b, double[] c, double[] d, double share) {
        double change = 0;
        double miss = 0;
        for (int k = 0; k < unknowns.length; k++) {
            int i = unknowns[k];
            double weight = integrated[k] * strictness[k];
            double moved = weight * (b[i] - a[i]);
            double missed = moved - weight * (d[i] - c[i]);
            change += moved * moved;
            miss += missed * missed;
        }
        return miss <= share * share * change + 1;
    }

    /** The unknown that last limited a step. */
    int worst() {
        return worst;
    }
}
