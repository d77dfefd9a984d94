package solspice.measure;

/** A card reads a signal that the circuit does not have. */
final class UnknownSignal extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnknownSignal(String signal, String suggestion) {
        super("The circuit has no signal " + signal + "." + suggestion, null, false, false);
    }
}
