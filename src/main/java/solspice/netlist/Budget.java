package solspice.netlist;

import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;

/** Counts elements and loop passes against their limits. */
final class Budget {
    private long elements;
    private long passes;
    private boolean spent;

    /** Tells whether a limit was passed, after which nothing more is to be expanded. */
    boolean isSpent() {
        return spent;
    }

    long elements() {
        return elements;
    }

    long passes() {
        return passes;
    }

    void addElements(long count, Place place) {
        elements += count;
        if (elements > Limits.ELEMENTS) {
            throw refuse(place, tooLarge());
        }
    }

    void addPasses(long count, Place place) {
        passes += count;
        if (passes > Limits.LOOP_PASSES) {
            throw refuse(
                    place,
                    "the loops run past the limit of " + Limits.LOOP_PASSES + " passes in all. Check their bounds");
        }
    }

    void checkDepth(int depth, Place place) {
        if (depth >= Limits.SUBCIRCUIT_DEPTH) {
            throw refuse(place, tooDeep());
        }
    }

    static String tooLarge() {
        return "the circuit expands past the limit of " + Limits.ELEMENTS + " elements";
    }

    static String tooDeep() {
        return "subcircuits are nested beyond the limit of " + Limits.SUBCIRCUIT_DEPTH;
    }

    private InputException refuse(Place place, String problem) {
        spent = true;
        return new InputException(place, problem);
    }
}
