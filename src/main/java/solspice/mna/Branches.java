package solspice.mna;

import java.util.ArrayList;
import java.util.List;

/** Many branches, each of whose flow depends on its own value alone, packed so that one loop serves them all. */
public final class Branches {
    private final List<Coupling> couplings = new ArrayList<>();
    private int[] plus = new int[0];
    private int[] minus = plus;
    private int[] slots = plus;

    /** Adds the branch of a coupling to itself. */
    public void add(Coupling coupling) {
        couplings.add(coupling);
    }

    /** Packs them, once the couplings are resolved. */
    public void finish() {
        int n = couplings.size();
        plus = new int[n];
        minus = new int[n];
        slots = new int[Coupling.SLOTS * n];
        for (int k = 0; k < n; k++) {
            Coupling coupling = couplings.get(k);
            plus[k] = coupling.flow.plus();
            minus[k] = coupling.flow.minus();
            coupling.copySlots(slots, Coupling.SLOTS * k);
        }
        couplings.clear();
    }

    public void read(double[] x, double[] values) {
        for (int k = 0; k < plus.length; k++) {
            values[k] = x[plus[k]] - x[minus[k]];
        }
    }

    /** Adds the straight lines flow + slope·(value − from) to the sums, and their slopes to the matrix. */
    void addLines(double[] values, double[] from, double[] flows, double[] slopes, double[] sums, double[] matrix) {
        int[] at = slots;
        for (int k = 0; k < plus.length; k++) {
            double slope = slopes[k];
            double flow = flows[k] + slope * (values[k] - from[k]);
            sums[plus[k]] += flow;
            sums[minus[k]] -= flow;
            matrix[at[Coupling.SLOTS * k]] += slope;
            matrix[at[Coupling.SLOTS * k + 1]] -= slope;
            matrix[at[Coupling.SLOTS * k + 2]] -= slope;
            matrix[at[Coupling.SLOTS * k + 3]] += slope;
        }
    }
}
