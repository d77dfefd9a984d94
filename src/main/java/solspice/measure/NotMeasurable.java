package solspice.measure;

/** The results do not hold what a measurement asks for. The message is a clause that says why. */
final class NotMeasurable extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotMeasurable(String reason) {
        super(reason, null, false, false);
    }

    static NotMeasurable lacking(String signal) {
        return new NotMeasurable("the circuit has no signal " + signal);
    }
}
