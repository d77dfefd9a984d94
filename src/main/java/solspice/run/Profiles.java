package solspice.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import solspice.analysis.Observer;
import solspice.device.DdCell;
import solspice.device.DdLayer;
import solspice.result.Plot;
import solspice.result.PlotKind;
import solspice.result.Signal;
import solspice.result.Unit;
import solspice.result.Waveforms;

/** Collects what the drift-diffusion cells hold against depth, one plot for each cell and solution. */
final class Profiles {
    private static final int MOST_CELLS = 8;
    private static final Signal DEPTH = new Signal("depth", Unit.METRE);
    private static final List<Signal> SIGNALS = List.of(
            new Signal("psi", Unit.VOLT),
            new Signal("n", Unit.PER_CUBIC_METRE),
            new Signal("p", Unit.PER_CUBIC_METRE),
            new Signal("nt", Unit.PER_CUBIC_METRE),
            new Signal("pt", Unit.PER_CUBIC_METRE),
            new Signal("ec", Unit.ELECTRONVOLT),
            new Signal("ev", Unit.ELECTRONVOLT),
            new Signal("efn", Unit.ELECTRONVOLT),
            new Signal("efp", Unit.ELECTRONVOLT));

    private final List<DdCell> cells;
    private final List<Plot> plots = new ArrayList<>();
    private final Map<PlotKind, Integer> counts = new HashMap<>();
    private double[] last = new double[0];

    Profiles(List<DdCell> cells) {
        this.cells = cells.subList(0, Math.min(cells.size(), MOST_CELLS));
    }

    /** Passes a transient's points on, and remembers the latest for {@link #takeLast}. */
    Observer watching(Observer observer) {
        if (cells.isEmpty()) {
            return observer;
        }
        return (time, endWeight, x) -> {
            if (last.length != x.length) {
                last = new double[x.length];
            }
            System.arraycopy(x, 0, last, 0, x.length);
            observer.point(time, endWeight, x);
        };
    }

    void takeLast() {
        take(PlotKind.TRAN, last);
    }

    void take(PlotKind analysis, double[] x) {
        String label = analysis.name().toLowerCase(Locale.ROOT) + counts.merge(analysis, 1, Integer::sum);
        for (DdCell cell : cells) {
            Waveforms table = new Waveforms(PlotKind.DEPTH, cell.name() + " " + label, DEPTH, SIGNALS);
            for (DdLayer layer : cell.layers(x)) {
                table.append(layer.depth(), 0.5, new double[] {
                    layer.potential(),
                    layer.electrons(),
                    layer.holes(),
                    layer.trappedElectrons(),
                    layer.trappedHoles(),
                    layer.conductionBand(),
                    layer.valenceBand(),
                    layer.electronLevel(),
                    layer.holeLevel()
                });
            }
            plots.add(new Plot(table, SIGNALS, List.of()));
        }
    }

    List<Plot> plots() {
        return plots;
    }
}
