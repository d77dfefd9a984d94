package solspice.output;

import java.util.ArrayList;
import java.util.List;
import solspice.result.PlotKind;
import solspice.result.Signal;
import solspice.result.Waveforms;

/** The columns that a file or a table shows: the axis, which an operating point lacks, then the chosen signals. */
final class Columns {
    private static final int AXIS = -1;

    private final List<Signal> signals = new ArrayList<>();
    private final int[] sources;

    private Columns(Waveforms waveforms, List<Signal> chosen) {
        sources = new int[chosen.size() + 1];
        boolean hasAxis = waveforms.kind() != PlotKind.OP;
        if (hasAxis) {
            signals.add(waveforms.axis());
            sources[0] = AXIS;
        }
        for (Signal signal : chosen) {
            if (hasAxis && signal.name().equals(waveforms.axis().name())) {
                continue;
            }
            int source = waveforms.indexOf(signal.name());
            if (source < 0) {
                throw new IllegalArgumentException(signal.name() + " was not recorded");
            }
            sources[signals.size()] = source;
            signals.add(signal);
        }
    }

    static Columns of(Waveforms waveforms, List<Signal> chosen) {
        return new Columns(waveforms, chosen);
    }

    int count() {
        return signals.size();
    }

    Signal signal(int column) {
        return signals.get(column);
    }

    double value(Waveforms.Cursor cursor, int column) {
        int source = sources[column];
        return source == AXIS ? cursor.axis() : cursor.value(source);
    }
}
