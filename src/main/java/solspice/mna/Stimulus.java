package solspice.mna;

/** A value that is a function of time alone. */
public interface Stimulus {
    double at(double time);

    /** The first corner or jump later than {@code time}, or infinity. */
    default double cornerAfter(double time) {
        return Double.POSITIVE_INFINITY;
    }

    /** The time after which it repeats, or infinity. */
    default double period() {
        return Double.POSITIVE_INFINITY;
    }

    /** The longest step, s, that cannot pass over a swing between two corners. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** The shortest time between two corners, s. */
    default double shortestEdge() {
        return Double.POSITIVE_INFINITY;
    }
}
