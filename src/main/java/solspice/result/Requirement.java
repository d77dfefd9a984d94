package solspice.result;

/**
 * One line of a specification, and what the simulation made of it.
 *
 * @param bound "at least", "at most", or "" for a target
 * @param simulated NaN if it could not be measured
 */
public record Requirement(String name, String bound, double specified, double simulated, Unit unit) {}
