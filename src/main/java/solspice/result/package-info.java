/** Internal: what a run produces: waveforms, values with units, and checks. */
@NullMarked
package solspice.result;

import org.jspecify.annotations.NullMarked;
