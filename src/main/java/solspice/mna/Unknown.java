package solspice.mna;

/** One unknown of the system: a node's name, or the name of the element whose current it is. */
public record Unknown(String name, Kind kind) {
    /** What an unknown stands for. */
    public enum Kind {
        NODE,
        /** A node inside a device, such as the one behind a diode's series resistance. */
        INNER_NODE,
        INDUCTOR_CURRENT,
        SOURCE_CURRENT,
        /** One of the many unknowns inside a physical model. Their equations differ in size by many decades. */
        STATE,
        /** The rate of change of another unknown. */
        RATE
    }

    public boolean isVoltage() {
        return kind == Kind.NODE || kind == Kind.INNER_NODE;
    }

    /** For messages: "node out", "the current in l1". */
    public String describe() {
        return switch (kind) {
            case NODE -> "node " + name;
            case RATE -> "the rate of change at " + name;
            case INNER_NODE, STATE -> "the inside of " + name;
            case INDUCTOR_CURRENT, SOURCE_CURRENT -> "the current in " + name;
        };
    }
}
