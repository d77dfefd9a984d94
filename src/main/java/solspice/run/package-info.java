/** Internal: runs a netlist's analyses and gathers their results. */
@NullMarked
package solspice.run;

import org.jspecify.annotations.NullMarked;
