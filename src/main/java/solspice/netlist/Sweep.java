package solspice.netlist;

/** One range of a {@code .dc} card. */
public record Sweep(String target, double start, double stop, double step) {}
