/** Internal: Newton's method and the analyses that are built on it. */
@NullMarked
package solspice.analysis;

import org.jspecify.annotations.NullMarked;
