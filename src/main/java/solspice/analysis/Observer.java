package solspice.analysis;

/** Receives the points of an analysis as they are found. */
public interface Observer {
    /**
     * Takes one solution; the array is reused afterwards.
     *
     * @param endWeight θ, such that the integrator took Δt·((1−θ)·previous + θ·this) as the integral since the previous
     *     point
     */
    void point(double axis, double endWeight, double[] x);
}
