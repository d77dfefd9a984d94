package solspice;

import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicBoolean;
import solspice.diagnostic.Suggestions;
import solspice.result.PlotKind;
import solspice.result.Signal;
import solspice.result.Waveforms;

/**
 * The waveforms of one analysis. Each is returned as a new array, with a value for each point of the {@link #axis}. A
 * transient's points are not evenly spaced, so take averages with {@code .meas}.
 */
public final class Plot {
    private static final int AXIS = -1;

    private final Waveforms table;
    private final List<String> signals;
    private final AtomicBoolean closed;

    Plot(solspice.result.Plot plot, AtomicBoolean closed) {
        this.closed = closed;
        table = plot.waveforms();
        signals = plot.saved().stream().map(Signal::name).toList();
    }

    /**
     * Tells which analysis this is from.
     *
     * @return {@code op}, {@code dc}, {@code ac}, {@code tran}, {@code pss} or {@code iv}; {@code depth} for the inside
     *     of a drift-diffusion cell. Later releases may add others
     */
    public String analysis() {
        return table.kind().name().toLowerCase(Locale.ROOT);
    }

    /**
     * Names the waveforms: those of {@code .save} if the deck has that card.
     *
     * @return names such as {@code v(out)} and {@code i(v1)}
     */
    public List<String> signals() {
        return signals;
    }

    /**
     * Gives the time, the frequency or the swept value of each point.
     *
     * @return the axis; a single 0 for an operating point
     * @throws IllegalStateException if the run is closed
     */
    public double[] axis() {
        return read(AXIS);
    }

    /**
     * Gives a waveform.
     *
     * @param signal one of the {@link #signals}
     * @return its values; their real parts in an {@code ac} plot
     * @throws NoSuchElementException if the plot has no such signal
     * @throws IllegalStateException if the run is closed
     */
    public double[] values(String signal) {
        return read(column(signal));
    }

    /**
     * Gives the imaginary parts of a waveform.
     *
     * @param signal one of the {@link #signals}
     * @return zeros, unless this is an {@code ac} plot
     * @throws NoSuchElementException if the plot has no such signal
     * @throws IllegalStateException if the run is closed
     */
    public double[] imaginary(String signal) {
        Signal real = table.signals().get(column(signal));
        return table.kind() == PlotKind.AC ? read(table.indexOf(real.imaginary().name())) : newArray();
    }

    private int column(String signal) {
        String name = signal.toLowerCase(Locale.ROOT);
        if (!signals.contains(name)) {
            throw new NoSuchElementException(
                    "the plot has no signal '" + signal + "'" + Suggestions.hint(name, signals));
        }
        return table.indexOf(name);
    }

    private double[] newArray() {
        if (closed.get()) {
            throw new IllegalStateException("the run is closed. Read its waveforms before that");
        }
        return new double[Math.toIntExact(table.size())];
    }

    private double[] read(int column) {
        double[] values = newArray();
        Waveforms.Cursor row = table.cursor();
        for (int k = 0; row.next(); k++) {
            values[k] = column == AXIS ? row.axis() : row.value(column);
        }
        return values;
    }
}
