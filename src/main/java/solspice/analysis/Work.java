package solspice.analysis;

/** Counts of the work that analyses have done. */
final class Work {
    long steps;
    long rejected;
    long iterations;
    long periods;

    void add(Integrator integrator) {
        steps += integrator.steps();
        rejected += integrator.rejected();
    }
}
