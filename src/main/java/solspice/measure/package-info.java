/** Internal: the {@code .meas} and {@code .check} cards, evaluated on finished waveforms. */
@NullMarked
package solspice.measure;

import org.jspecify.annotations.NullMarked;
