/** Internal: sizes a Dickson pump from a specification, and writes the deck that tests it. */
@NullMarked
package solspice.design.pump;

import org.jspecify.annotations.NullMarked;
