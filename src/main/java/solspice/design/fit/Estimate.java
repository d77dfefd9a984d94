package solspice.design.fit;

import solspice.result.Unit;

/**
 * A value that a fit gives, in its unit.
 *
 * @param sigma one standard deviation, or NaN if it is unknown
 * @param determined false if the data leave the value open
 */
public record Estimate(String name, double value, double sigma, Unit unit, boolean determined) {}
