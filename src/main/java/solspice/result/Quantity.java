package solspice.result;

import java.util.List;

/**
 * One named result.
 *
 * @param value NaN if it could not be measured
 * @param group the heading of its table: "Operating point", "Measurements"
 */
public record Quantity(String name, double value, Unit unit, String group) {
    /** The value of the first quantity of this name, or NaN if there is none. */
    public static double valueOf(String name, List<Quantity> quantities) {
        for (Quantity quantity : quantities) {
            if (quantity.name.equals(name)) {
                return quantity.value;
            }
        }
        return Double.NaN;
    }
}
