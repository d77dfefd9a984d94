package solspice.netlist;

import java.util.List;

/**
 * One range of a {@code .dc} card, over a source, a resistor, {@code temp} or a top-level parameter. A dec, oct or
 * list sweep has its points in {@code values}, and a step of 0; otherwise that list is empty.
 *
 * @param parameter whether the card asks for the parameter, even if something else has its name
 */
public record Sweep(String target, boolean parameter, double start, double stop, double step, List<Double> values) {}
