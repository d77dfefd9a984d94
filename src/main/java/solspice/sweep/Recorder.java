package solspice.sweep;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import solspice.analysis.Observer;
import solspice.circuit.Circuit;
import solspice.mna.Branch;
import solspice.result.PlotKind;
import solspice.result.Signal;
import solspice.result.Waveforms;

/** Stores chosen signals of a circuit at each point of an analysis. */
final class Recorder implements Observer {
    private final Waveforms waveforms;
    private final Branch[] branches;
    /** For a power, the voltage that multiplies the current. */
    private final @Nullable Branch[] factors;

    private final double[] row;

    /** The circuit must have every signal; see {@link Outputs}. */
    Recorder(Circuit circuit, PlotKind kind, Signal axis, List<Signal> signals) {
        waveforms = new Waveforms(kind, axis, signals);
        branches = new Branch[signals.size()];
        factors = new Branch[signals.size()];
        row = new double[signals.size()];
        for (int k = 0; k < row.length; k++) {
            String name = signals.get(k).name();
            String target = Outputs.target(name);
            branches[k] = name.charAt(0) == 'v'
                    ? Branch.of(circuit.nodes().getOrDefault(target, Branch.GROUND))
                    : Objects.requireNonNull(circuit.currents().get(target));
            factors[k] = name.charAt(0) == 'p' ? circuit.terminals().get(target) : null;
        }
    }

    Waveforms waveforms() {
        return waveforms;
    }

    /** The unknowns that it reads. */
    BitSet unknowns() {
        BitSet unknowns = new BitSet();
        for (Branch branch : branches) {
            unknowns.set(branch.plus());
        }
        return unknowns;
    }

    @Override
    public void point(double axis, double endWeight, double[] x) {
        for (int k = 0; k < row.length; k++) {
            Branch factor = factors[k];
            row[k] = factor == null ? branches[k].value(x) : branches[k].value(x) * factor.value(x);
        }
        waveforms.append(axis, endWeight, row);
    }
}
