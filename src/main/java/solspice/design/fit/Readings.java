package solspice.design.fit;

/**
 * Pairs of measurements in SI units.
 *
 * @param ambient the mean of a column of ambient temperatures in K, or NaN
 */
@SuppressWarnings("ArrayRecordComponent") // fitted, never compared
public record Readings(double[] x, double[] y, double ambient) {}
