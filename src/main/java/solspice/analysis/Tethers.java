package solspice.analysis;

import java.util.Arrays;
import solspice.mna.Branch;
import solspice.mna.Equations;

/** Conductances from nodes to set voltages, which an analysis adds for a while: to hold a node, or to help Newton. */
final class Tethers {
    private final int[] diagonal;
    private final double[] siemens;
    private final double[] volts;
    private boolean any;

    Tethers(Equations equations) {
        int n = equations.size();
        diagonal = new int[n];
        siemens = new double[n];
        volts = new double[n];
        for (int i = 1; i < n; i++) {
            diagonal[i] = equations.unknown(i).isVoltage() ? equations.pattern().slot(i, i) : -1;
        }
    }

    /** Ties one node, unless it is already tied more firmly. */
    void tie(int node, double conductance, double voltage) {
        if (node != Branch.GROUND && diagonal[node] >= 0 && conductance > siemens[node]) {
            siemens[node] = conductance;
            volts[node] = voltage;
            any = true;
        }
    }

    void tieAll(double conductance, double[] voltages) {
        for (int i = 1; i < siemens.length; i++) {
            tie(i, conductance, voltages[i]);
        }
    }

    void release() {
        if (any) {
            Arrays.fill(siemens, 0);
        }
        any = false;
    }

    void load(double[] x, double[] f, double[] g) {
        for (int i = 1; any && i < siemens.length; i++) {
            if (siemens[i] != 0) {
                f[i] += siemens[i] * (x[i] - volts[i]);
                g[diagonal[i]] += siemens[i];
            }
        }
    }
}
