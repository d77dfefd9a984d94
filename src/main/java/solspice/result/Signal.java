package solspice.result;

/** A column of a waveform table, named as users write it: "v(out)", "i(v1)", "time". */
public record Signal(String name, Unit unit) {}
