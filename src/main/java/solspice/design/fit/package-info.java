/** Internal: reads a lab's measurements, and fits a cell's parameters to them. */
@NullMarked
package solspice.design.fit;

import org.jspecify.annotations.NullMarked;
