/** Internal: runs the points of a sweep on Apache Spark. */
@NullMarked
package solspice.spark;

import org.jspecify.annotations.NullMarked;
