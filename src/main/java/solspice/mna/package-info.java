/** Internal: the equations of modified nodal analysis, f(x, t) + d/dt q(x) = 0, and what devices add to them. */
@NullMarked
package solspice.mna;

import org.jspecify.annotations.NullMarked;
