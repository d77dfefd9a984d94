/** Internal: SPICE numbers, expression trees, and their evaluation with exact derivatives. */
@NullMarked
package solspice.expr;

import org.jspecify.annotations.NullMarked;
