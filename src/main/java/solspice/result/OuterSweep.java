package solspice.result;

import java.util.List;

/**
 * A slower variable of a nested sweep, which takes its values in turn and then starts again.
 *
 * @param rowsEach for how many rows it keeps each value
 */
public record OuterSweep(String name, long rowsEach, List<Double> values) {
    /** Rows count from 0. */
    public double valueAt(long row) {
        return values.get((int) (row / rowsEach % values.size()));
    }
}
