package solspice.expr;

/** One jump in a formula, whose outcome can be held while its argument moves. */
final class Decision {
    private final Operation operation;
    private double outcome = Double.NaN;
    private double argument;
    private boolean reached;

    Decision(Operation operation) {
        this.operation = operation;
    }

    /** Starts an evaluation, which may or may not come to this decision. */
    void reset() {
        reached = false;
    }

    double decide(double x, boolean hold) {
        reached = true;
        argument = x;
        if (!hold || Double.isNaN(outcome)) {
            outcome = operation.apply(x, 0);
        }
        return outcome;
    }

    /** The distance to the nearest edge of the held outcome; negative, even on a tie, if wrong. */
    double margin() {
        if (!reached || !Double.isFinite(argument)) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = Math.min(argument - lowerEdge(), upperEdge() - argument);
        return operation.apply(argument, 0) == outcome ? Math.max(distance, 0) : Math.min(distance, -Double.MIN_NORMAL);
    }

    /** Takes the right outcome or, if the held one is still right, the one past the nearest edge. */
    void flip() {
        double fresh = operation.apply(argument, 0);
        if (fresh != outcome) {
            outcome = fresh;
        } else {
            outcome += argument - lowerEdge() < upperEdge() - argument ? -1 : 1;
        }
    }

    /** An outcome left over from when its branch was last taken must not be held. */
    void forgetIfUnreached() {
        if (!reached) {
            outcome = Double.NaN;
        }
    }

    private double lowerEdge() {
        return switch (operation) {
            case FLOOR -> outcome;
            case TRUNCATE -> outcome > 0 ? outcome : outcome - 1;
            case ROUND, ROUND_EVEN -> outcome - 0.5;
            default -> outcome > 0 ? 0 : Double.NEGATIVE_INFINITY;
        };
    }

    private double upperEdge() {
        return switch (operation) {
            case FLOOR -> outcome + 1;
            case TRUNCATE -> outcome < 0 ? outcome : outcome + 1;
            case ROUND, ROUND_EVEN -> outcome + 0.5;
            default -> outcome > 0 ? Double.POSITIVE_INFINITY : 0;
        };
    }
}
