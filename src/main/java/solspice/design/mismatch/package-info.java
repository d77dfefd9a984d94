/** Internal: what varying cells cost an array, and whether a converter saves cells. */
@NullMarked
package solspice.design.mismatch;

import org.jspecify.annotations.NullMarked;
