/** Internal: results as raw, CSV and JSON files, and as tables. */
@NullMarked
package solspice.output;

import org.jspecify.annotations.NullMarked;
