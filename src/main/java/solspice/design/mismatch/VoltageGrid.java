package solspice.design.mismatch;

import org.jspecify.annotations.Nullable;

/** Evenly spaced voltages per row, from 0: an array of m rows is sampled at m times each. */
record VoltageGrid(double step, int size) {
    private static final int POINTS_PER_SCALE = 32;
    private static final int FEWEST = 128;
    private static final int MOST = 2048;

    /** Reaches {@code top}, and resolves a knee whose width is set by {@code scale} = n·kT/q. */
    static VoltageGrid upTo(double top, double scale) {
        int size = (int) Math.max(FEWEST, Math.min(MOST, POINTS_PER_SCALE * top / scale));
        return new VoltageGrid(top / (size - 1), size);
    }

    double top() {
        return step * (size - 1);
    }

    /** The cubic through the four samples around {@code volts}. */
    double at(double[] samples, double volts) {
        int k = Math.max(1, Math.min(size - 3, (int) (volts / step)));
        double t = volts / step - k;
        return (t * (t - 1) * ((t + 1) * samples[k + 2] - (t - 2) * samples[k - 1])) / 6
                + (t + 1) * (t - 2) * ((t - 1) * samples[k] - t * samples[k + 1]) / 2;
    }

    /** The knee of one row's share of a curve; null if the power still rises at the top of the grid. */
    @Nullable
    Knee knee(double[] currents) {
        int best = 1;
        for (int k = 2; k < size; k++) {
            if (k * currents[k] > best * currents[best]) {
                best = k;
            }
        }
        if (best == size - 1) {
            return null;
        }
        double low = (best - 1) * step;
        double high = (best + 1) * step;
        while (high - low > 1e-5 * step) {
            double left = low + 0.45 * (high - low);
            double right = low + 0.55 * (high - low);
            if (left * at(currents, left) < right * at(currents, right)) {
                low = left;
            } else {
                high = right;
            }
        }
        return new Knee(low, at(currents, low));
    }
}
