package solspice.result;

import java.util.List;

/**
 * One analysis's waveforms.
 *
 * @param saved the columns that files get; the others serve measurements. Of a complex signal it lists only the real
 *     part
 * @param printed the columns that {@code .print} names
 * @param shown the signals and expressions that {@code .plot}, {@code .print} and {@code .probe} name
 */
public record Plot(Waveforms waveforms, List<Signal> saved, List<Signal> printed, List<String> shown) {
    /** A plot for which a viewer chooses what to show. */
    public Plot(Waveforms waveforms, List<Signal> saved, List<Signal> printed) {
        this(waveforms, saved, printed, List.of());
    }
}
