/** Internal: sizing of converters from a specification. */
@NullMarked
package solspice.design;

import org.jspecify.annotations.NullMarked;
