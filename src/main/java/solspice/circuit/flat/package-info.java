/** Internal: writes cards in flat, plain SPICE, for the {@code expand} command. */
@NullMarked
package solspice.circuit.flat;

import org.jspecify.annotations.NullMarked;
