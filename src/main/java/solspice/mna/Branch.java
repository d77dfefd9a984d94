package solspice.mna;

/**
 * A pair of unknowns. Read, it is their difference: a voltage. Written, it is a flow that leaves {@code plus} and
 * enters {@code minus}. Unknown 0 is ground, so {@code (k, 0)} stands for unknown k alone.
 */
public record Branch(int plus, int minus) {
    public static final int GROUND = 0;

    public static Branch of(int unknown) {
        return new Branch(unknown, GROUND);
    }

    public double value(double[] x) {
        return x[plus] - x[minus];
    }

    public Branch reversed() {
        return new Branch(minus, plus);
    }

    /** Adds a flow through this branch to a vector of equations. */
    public void add(double[] equations, double flow) {
        equations[plus] += flow;
        equations[minus] -= flow;
    }
}
