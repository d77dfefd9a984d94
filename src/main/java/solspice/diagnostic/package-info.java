/** Internal: messages about a user's input, each tied to a place in a file. */
@NullMarked
package solspice.diagnostic;

import org.jspecify.annotations.NullMarked;
