/** Internal: builds devices from flat cards, and checks the topology. */
@NullMarked
package solspice.circuit;

import org.jspecify.annotations.NullMarked;
