package solspice;

/** An analysis found no solution. The message says where it stopped, and which element or node was at fault. */
public final class SimulationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SimulationException(String message) {
        super(message);
    }
}
