package solspice.analysis;

import java.util.BitSet;
import solspice.linalg.IntList;
import solspice.mna.Equations;
import solspice.mna.Unknown;

/**
 * How much error each unknown may have. A voltage is judged against its recent swing rather than its level, so that
 * ripple on a high rail is as accurate as a signal about zero.
 */
final class ErrorScale {
    /** The share of a signal's level that counts as swing, so that a flat signal is not held to nothing. */
    private static final double LEVEL_SHARE = 0.01;
    /** How fast old extremes are forgotten, a step. */
    private static final double FADING = 0.004;
    /** A current that nothing integrates is only drawn, and spikes would otherwise take most of the steps. */
    private static final double DRAWN_CURRENT = 5;

    private final Equations equations;
    private final double relative;
    private final double[] floors;
    private final double[] high;
    private final double[] low;
    /** 1 for the unknowns whose truncation error is controlled, else 0. */
    private final double[] integrated;
    /** How closely straight lines between the points must follow each unknown; 0 if they need not. */
    private final double[] drawn;

    private final int[] nodes;
    private final int[] nodeDiagonals;
    private final int[] currents;
    private final double amperes;
    private int worst;

    /** Source currents are controlled only if they are {@code watched}, that is, saved or measured. */
    ErrorScale(Equations equations, Tolerances tolerances, BitSet watched) {
        int n = equations.size();
        this.equations = equations;
        relative = tolerances.relative();
        floors = tolerances.floors(equations);
        high = new double[n];
        low = new double[n];
        integrated = new double[n];
        drawn = new double[n];
        for (int i = 1; i < n; i++) {
            if (equations.unknown(i).kind() != Unknown.Kind.SOURCE_CURRENT) {
                integrated[i] = 1;
                drawn[i] = 1;
            } else if (watched.get(i)) {
                drawn[i] = 1 / DRAWN_CURRENT;
            }
        }
        IntList voltages = new IntList();
        IntList diagonals = new IntList();
        IntList sourceCurrents = new IntList();
        for (int i = 1; i < n; i++) {
            if (equations.unknown(i).isVoltage()) {
                voltages.add(i);
                diagonals.add(equations.pattern().slot(i, i));
            } else if (integrated[i] == 0 && drawn[i] > 0) {
                sourceCurrents.add(i);
            }
        }
        nodes = voltages.toArray();
        nodeDiagonals = diagonals.toArray();
        currents = sourceCurrents.toArray();
        amperes = tolerances.amperes();
    }

    /** A source's current is a difference of terms such as C·v/h, so its noise grows as the step shrinks. */
    void allowForRounding(Newton newton, double[] x) {
        if (currents.length > 0) {
            double floor = amperes + 16 * Math.ulp(newton.largestTerm(nodes, nodeDiagonals, x));
            for (int current : currents) {
                floors[current] = floor;
            }
        }
    }

    void start(double[] x) {
        System.arraycopy(x, 0, high, 0, x.length);
        System.arraycopy(x, 0, low, 0, x.length);
    }

    void follow(double[] x) {
        for (int i = 1; i < x.length; i++) {
            double value = x[i];
            high[i] = value > high[i] ? value : high[i] + FADING * (value - high[i]);
            low[i] = value < low[i] ? value : low[i] + FADING * (value - low[i]);
        }
    }

    /** The largest truncation error as a multiple of its tolerance, for a step that ends at x. */
    double truncation(double[] error, double[] x) {
        double largest = 0;
        for (int i = 1; i < x.length; i++) {
            largest = larger(largest, i, integrated[i] * error[i], x[i]);
        }
        return largest;
    }

    /**
     * The same for how far the waveforms stray from straight lines through the step's three points. That is a quarter
     * of the middle point's distance from the chord. It also catches any zigzag.
     */
    double interpolation(double[] first, double[] middle, double[] last, double gamma) {
        double largest = 0;
        for (int i = 1; i < last.length; i++) {
            double offChord = middle[i] - first[i] - gamma * (last[i] - first[i]);
            largest = larger(largest, i, 0.25 * drawn[i] * offChord, last[i]);
        }
        return largest;
    }

    private double larger(double largest, int i, double error, double value) {
        double swing = (value > high[i] ? value : high[i]) - (value < low[i] ? value : low[i]);
        double allowed = relative * (swing + LEVEL_SHARE * Math.abs(value)) + floors[i];
        if (Math.abs(error) <= largest * allowed) {
            return largest;
        }
        worst = i;
        return Math.abs(error) / allowed;
    }

    /** The unknown that last limited a step. */
    Unknown worst() {
        return equations.unknown(worst);
    }
}
