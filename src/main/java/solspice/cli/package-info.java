/** Internal: the command line. */
@NullMarked
package solspice.cli;

import org.jspecify.annotations.NullMarked;
