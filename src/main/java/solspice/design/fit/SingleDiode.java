package solspice.design.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** I = iph − is (exp(Vj/a) − 1) − gp Vj with Vj = V + I rs, solved for I, and a first guess at its parameters. */
final class SingleDiode {
    static final int IPH = 0;
    static final int LOG_IS = 1;
    /** 1/a, where a = n ns Vt. With ln(is) it makes the exponent linear, and so the valley of the fit straight. */
    static final int STEEPNESS = 2;

    static final int RS = 3;
    static final int GP = 4;

    private SingleDiode() {}

    /** The current delivered at a voltage, and its derivatives by implicit differentiation. */
    static double current(double volts, double[] p, double[] slopes) {
        double is = Math.exp(p[LOG_IS]);
        double b = p[STEEPNESS];
        double rs = p[RS];
        double gp = p[GP];
        // With the diode off Vj is too high; so it is with the diode taking all that rs can bring.
        double vj = (volts + rs * (p[IPH] + is)) / (1 + rs * gp);
        if (rs > 0 && vj > 0) {
            vj = Math.min(vj, Math.max(0, (Math.log(volts / rs + p[IPH] + is) - p[LOG_IS]) / b));
        }
        for (int step = 0; step < 100 && b > 0; step++) {
            double diode = Math.exp(p[LOG_IS] + b * vj);
            double conductance = b * diode + gp;
            double amperes = p[IPH] + is - diode - gp * vj;
            double gain = 1 / (1 + rs * conductance);
            double change = (volts + rs * amperes - vj) * gain;
            if (Math.abs(b * change) < 1e-10 && gain > 0) {
                amperes -= conductance * change;
                slopes[IPH] = gain;
                slopes[LOG_IS] = (is - diode) * gain;
                slopes[STEEPNESS] = -vj * diode * gain;
                slopes[RS] = -conductance * amperes * gain;
                slopes[GP] = -vj * gain;
                return amperes;
            }
            vj += change;
        }
        return Double.NaN;
    }

    /**
     * Starting points, best first, for data scaled so that the highest voltage and the largest current are 1. Given a
     * and rs the equation is linear in the other three, so a grid over those two is searched.
     */
    static List<Regression> guesses(FitData data) {
        List<Regression> guesses = new ArrayList<>();
        for (double b = 2; b < 100; b *= 1.4) {
            for (double rs : new double[] {0, 0.01, 0.03, 0.06, 0.1, 0.15, 0.22, 0.3, 0.45, 0.6, 0.8}) {
                double[] p = guess(data, b, rs);
                if (Double.isFinite(p[LOG_IS])) {
                    guesses.add(Regression.at(SingleDiode::current, data, p));
                }
            }
        }
        guesses.sort(Comparator.comparingDouble(Regression::squares));
        return guesses;
    }

    private static double[] guess(FitData data, double b, double rs) {
        double[] c = data.regression((v, i) ->
                new double[] {1, Math.exp(-b) - Math.exp(b * (v + i * rs - 1)), -(v + i * rs)});
        return new double[] {c[0], Math.log(c[1]) - b, b, rs, Math.max(c[2], 0)};
    }
}
