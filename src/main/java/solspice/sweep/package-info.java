/** Internal: runs the points of a sweep, here or elsewhere, and gathers their rows. */
@NullMarked
package solspice.sweep;

import org.jspecify.annotations.NullMarked;
