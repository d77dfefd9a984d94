package solspice.analysis;

/** The circuit at one instant of a transient. */
final class State {
    double time;
    final double[] x;
    final double[] q;
    /** dq/dt. */
    final double[] flow;

    State(int size) {
        x = new double[size];
        q = new double[size];
        flow = new double[size];
    }
}
