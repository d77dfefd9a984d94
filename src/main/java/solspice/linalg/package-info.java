/** Internal: sparse LU. EJML chooses the pivots and the pattern; the arithmetic is redone here. */
@NullMarked
package solspice.linalg;

import org.jspecify.annotations.NullMarked;
