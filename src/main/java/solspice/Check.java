package solspice;

import solspice.result.CheckResult;

/** The outcome of a {@code .check} card: a simulated value beside the one that a formula expects. */
public final class Check {
    private final CheckResult result;

    Check(CheckResult result) {
        this.result = result;
    }

    /**
     * Names the check.
     *
     * @return such as {@code xpump.vout}
     */
    public String name() {
        return result.name();
    }

    /**
     * Gives what the circuit did.
     *
     * @return the value; NaN if it could not be measured
     */
    public double simulated() {
        return result.simulated();
    }

    /**
     * Gives what the formula says.
     *
     * @return the value; NaN if it could not be worked out
     */
    public double expected() {
        return result.expected();
    }

    /**
     * Gives the difference that is allowed.
     *
     * @return a share of the expected value: 0.01 is 1 %
     */
    public double tolerance() {
        return result.tolerance();
    }

    /**
     * Tells whether the two agree. A circuit that has not settled fails, however close they are.
     *
     * @return the verdict
     */
    public boolean passed() {
        return result.passed();
    }

    /**
     * Tells why the check failed.
     *
     * @return a line for each cause that is known, or the empty string; the wording may change
     */
    public String reason() {
        return result.reason();
    }

    /** Describes the check for a person; the wording may change. */
    @Override
    public String toString() {
        return name() + ": " + simulated() + " against " + expected() + (passed() ? ", pass" : ", fail")
                + (reason().isEmpty() ? "" : ": " + reason());
    }
}
