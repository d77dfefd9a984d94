package solspice.analysis;

import java.util.Arrays;
import solspice.mna.Branch;
import solspice.mna.Equations;

/** Conductances from nodes to set voltages, which an analysis adds for a while: to hold a node, or to help Newton. */
final class Tethers {
    private final Equations equations;
    private final double[] siemens;
    private final double[] volts;
    private boolean any;

    Tethers(Equations equations) {
        int n = equations.size();
        this.equations = equations;
        siemens = new double[n];
        volts = new double[n];
    }

    /** Ties one node, unless it is already tied more firmly. */
    void tie(int node, double conductance, double voltage) {
        if (node != Branch.GROUND && equations.diagonalOfNode(node) >= 0 && conductance > siemens[node]) {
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
                g[equations.diagonalOfNode(i)] += siemens[i];
            }
        }
    }
}
