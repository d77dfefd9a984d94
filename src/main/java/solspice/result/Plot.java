package solspice.result;

import java.util.List;

/**
 * One analysis's waveforms.
 *
 * @param saved the columns that files get; the others serve measurements. Of a complex signal it lists only the real
 *     part
 * @param printed the columns that {@code .print} names
 */
public record Plot(Waveforms waveforms, List<Signal> saved, List<Signal> printed) {}
