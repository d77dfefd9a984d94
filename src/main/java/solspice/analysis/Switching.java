package solspice.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import solspice.mna.Toggle;
import solspice.result.Engineering;
import solspice.result.Unit;

/** Watches the toggles through a transient: finds the instant when one must flip, and flips it. */
final class Switching {
    /** A toggle that flips back this many times in a row, each as soon as it can, has no stable state. */
    private static final int CHATTER = 8;

    private static final double FAINT = 1e-4;
    private static final double MOST_BEND = 0.1;

    private final Toggle[] toggles;
    private final double longestDwell;
    private final Consumer<String> warnings;
    private final double[] before;
    private final double[] now;
    private final double[] middle;
    private final double[] end;
    /** The largest margin of the last few steps since the last flip. */
    private final double[] peak;

    private final double[] flippedAt;
    private final double[] heldUntil;
    private final int[] hasty;
    private double beforeTime;
    /** The toggles that are not as they were when it was made. */
    private final BitSet flipped = new BitSet();

    private boolean warned;
    private int signature;

    Switching(List<Toggle> toggles, double longestDwell, Consumer<String> warnings) {
        this.toggles = toggles.toArray(new Toggle[0]);
        this.longestDwell = longestDwell;
        this.warnings = warnings;
        int n = this.toggles.length;
        before = new double[n];
        now = new double[n];
        middle = new double[n];
        end = new double[n];
        flippedAt = new double[n];
        peak = new double[n];
        heldUntil = new double[n];
        hasty = new int[n];
        rewind();
    }

    void rewind() {
        Arrays.fill(flippedAt, Double.NEGATIVE_INFINITY);
        Arrays.fill(heldUntil, Double.NEGATIVE_INFINITY);
        Arrays.fill(hasty, 0);
    }

    int count() {
        return toggles.length;
    }

    /** Reads the margins at the two new points of a step. */
    void measure(State middleState, State endState) {
        for (int k = 0; k < toggles.length; k++) {
            middle[k] = toggles[k].margin(middleState.x, middleState.time);
        }
        for (int k = 0; k < toggles.length; k++) {
            end[k] = toggles[k].margin(endState.x, endState.time);
        }
    }

    /** The first instant in the measured step at which a toggle must flip, or infinity. */
    double crossing(double startTime, double middleTime, double endTime) {
        double first = Double.POSITIVE_INFINITY;
        double gamma = (middleTime - startTime) / (endTime - startTime);
        for (int k = 0; k < toggles.length; k++) {
            double fraction;
            if (now[k] < 0) {
                fraction = 0;
            } else if (middle[k] >= 0 && end[k] >= 0) {
                fraction = firstZeroOfDip(k, gamma, (startTime - beforeTime) / (endTime - startTime));
            } else {
                fraction = firstZero(now[k], middle[k], end[k], gamma);
            }
            // A margin that has all but died away, such as a diode's current, crosses at no particular instant.
            boolean faint = end[k] < 0 && Math.min(middle[k], end[k]) > -FAINT * peak[k] && now[k] < FAINT * peak[k];
            if (fraction <= 1 && !faint) {
                first = Math.min(first, Math.max(heldUntil[k], startTime + fraction * (endTime - startTime)));
            }
        }
        return first;
    }

    /**
     * Where a margin that is positive at all three points dips below zero between them, as when a wave's peak just
     * reaches a threshold; or infinity. The point {@code back} steps earlier must bend alike, since the parabola
     * through a fast decay dips too.
     */
    private double firstZeroOfDip(int k, double gamma, double back) {
        double first = (middle[k] - now[k]) / gamma;
        double curvature = (end[k] - middle[k]) / (1 - gamma) - first;
        double slope = end[k] - now[k] - curvature;
        double depth = slope * slope - 4 * curvature * now[k];
        if (!(slope < 0 && -slope < 2 * curvature && depth > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double earlier = (first - (now[k] - before[k]) / back) / (gamma + back);
        return Math.abs(earlier - curvature) < 0.3 * curvature
                ? 2 * now[k] / (Math.sqrt(depth) - slope)
                : Double.POSITIVE_INFINITY;
    }

    /** Where the parabola through (0, a), (γ, b) and (1, c) first reaches zero, if b or c is negative. */
    private static double firstZero(double a, double b, double c, double gamma) {

        double from = b < 0 ? 0 : gamma;
        double to = b < 0 ? gamma : 1;
        double curvature = ((c - b) / (1 - gamma) - (b - a) / gamma);
        double slope = c - a - curvature;
        double root = 2 * a / (Math.sqrt(slope * slope - 4 * curvature * a) - slope);
        if (root >= from && root <= to) {
            return root;
        }
        double line = b < 0 ? gamma * a / (a - b) : gamma + (1 - gamma) * b / (b - c);
        return Double.isNaN(line) ? (from + to) / 2 : line;
    }

    /**
     * How many times too long the measured step is for following the margins. One that swings while every waveform is
     * flat, such as a comparison with a sine, could otherwise cross and come back unseen.
     */
    double bend(double gamma) {
        double worst = 0;
        for (int k = 0; k < toggles.length; k++) {
            double size = Math.max(peak[k], Math.abs(middle[k]) + Math.abs(end[k])) + 1e-3;
            double offChord = Math.abs(middle[k] - now[k] - gamma * (end[k] - now[k])) / size;
            worst = offChord > worst && offChord < Double.POSITIVE_INFINITY ? offChord : worst;
        }
        return Math.sqrt(worst / MOST_BEND);
    }

    /** Moves on to the end of the measured step. */
    void accept(double middleTime) {
        beforeTime = middleTime;
        for (int k = 0; k < peak.length; k++) {
            peak[k] = end[k] > peak[k] && end[k] < Double.POSITIVE_INFINITY ? end[k] : 0.9 * peak[k];
        }
        System.arraycopy(middle, 0, before, 0, before.length);
        System.arraycopy(end, 0, now, 0, now.length);
    }

    /** When the margins' present slopes would bring the first to zero; landing there saves a rejected step. */
    double expectedCrossing(double time) {
        double first = Double.POSITIVE_INFINITY;
        for (int k = 0; k < toggles.length; k++) {
            double expected = now[k] < 0 ? time : time + (time - beforeTime) * now[k] / (before[k] - now[k]);
            if (expected >= time && Math.max(expected, heldUntil[k]) < first) {
                first = Math.max(expected, heldUntil[k]);
            }
        }
        return first;
    }

    /**
     * Flips the toggles that are wrong at the end of the measured step, and says whether any was.
     *
     * @param resolution how closely the instant is known, s
     * @param together false to flip only the first
     */
    boolean flipWrong(double time, double resolution, boolean together) {
        boolean any = false;
        for (int k = 0; k < toggles.length && (together || !any); k++) {
            if (end[k] < 0 && time >= heldUntil[k]) {
                flip(k, time, resolution);
                any = true;
            }
        }
        return any;
    }

    private void flip(int k, double time, double resolution) {
        toggles[k].flip();
        flipped.flip(k);
        signature ^= (k + 1) * 0x9E3779B1;
        double free = Math.max(flippedAt[k], heldUntil[k]);
        double dwell = Math.max(0, heldUntil[k] - flippedAt[k]);
        hasty[k] = time - free <= 20 * resolution + 10 * dwell ? hasty[k] + 1 : 0;
        flippedAt[k] = time;
        peak[k] = 0;
        if (hasty[k] >= CHATTER) {
            heldUntil[k] = time + Math.min(longestDwell, Math.max(2 * dwell, 4 * resolution));
            if (hasty[k] > 10 * CHATTER && !warned) {
                warned = true;
                warnings.accept(toggles[k].name() + " chatters from " + Engineering.format(time, Unit.SECOND)
                        + " on: each of its states calls for the other at once. It is held in each for up to "
                        + Engineering.format(longestDwell, Unit.SECOND)
                        + ", so only averages are meaningful there. Give it some hysteresis");
            }
        }
    }

    BitSet flipped() {
        return (BitSet) flipped.clone();
    }

    /** Puts the toggles back as they were at an earlier call of {@link #flipped}. */
    void restore(BitSet earlier) {
        for (int k = 0; k < toggles.length; k++) {
            if (flipped.get(k) != earlier.get(k)) {
                flip(k, Double.NEGATIVE_INFINITY, 0);
            }
        }
    }

    /** Tells the tape which toggle ends the step that was just accepted, and how fast its margin falls. */
    void noteInstant(Tape tape, State state) {
        int first = -1;
        double latest = -1;
        for (int k = 0; k < toggles.length; k++) {
            double since = now[k] / (now[k] - before[k]);
            if (now[k] < 0 && now[k] < before[k] && since > latest) {
                latest = since;
                first = k;
            }
        }
        if (first >= 0 && latest < 1) {
            tape.noteInstant(toggles[first], (now[first] - before[first]) / (state.time - beforeTime), state);
        }
    }

    /** A number that stands for the states of all the toggles. */
    int signature() {
        return signature;
    }
}
