/** Internal: the device models, one to a file, and their parameters. */
@NullMarked
package solspice.device;

import org.jspecify.annotations.NullMarked;
