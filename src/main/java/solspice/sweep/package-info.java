/** Internal: runs a netlist's analyses and gathers their results. */
@NullMarked
package solspice.sweep;

import org.jspecify.annotations.NullMarked;
