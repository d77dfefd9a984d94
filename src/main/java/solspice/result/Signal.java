package solspice.result;

/**
 * A column of a waveform table, named as users write it: "v(out)", "i(v1)", "time". A complex signal is two columns:
 * its real part under its own name, and {@link #imaginary}.
 */
public record Signal(String name, Unit unit) {
    /** The column that holds the imaginary part of this signal, in a table of complex data. */
    public Signal imaginary() {
        return new Signal("im:" + name, unit);
    }
}
