package solspice.result;

/**
 * One named result.
 *
 * @param value NaN if it could not be measured
 * @param group the heading of its table: "Operating point", "Measurements"
 */
public record Quantity(String name, double value, Unit unit, String group) {}
