package solspice.analysis;

import solspice.mna.Equations;
import solspice.mna.Stimulus;

/**
 * The range of the time step, s. The print step has no part in it.
 *
 * @param floor the shortest step, apart from the precision of the clock
 * @param longestDwell the longest that a chattering toggle is held in one state
 */
record StepLimits(double floor, double longest, double longestDwell) {
    /** For a run of length {@code span}; {@code cap} is the deck's own limit on the step, or 0. */
    static StepLimits of(Equations equations, double span, double cap) {
        double longest = span / (equations.hasFunctionOfTime() ? 2000 : 50);
        longest = cap > 0 ? Math.min(cap, longest) : longest;
        double timeScale = Math.min(span, Periodicity.shortest(equations));
        double edge = Double.POSITIVE_INFINITY;
        for (Stimulus stimulus : equations.stimuli()) {
            longest = Math.min(longest, stimulus.longestStep());

            edge = Math.min(edge, stimulus.shortestEdge());
        }

        double floor = Math.min(1e-10 * timeScale, 1e-2 * Math.min(edge, longest));
        return new StepLimits(floor, longest, Math.min(longest, Math.min(1e-4 * span, 1e-2 * timeScale)));
    }

    double shortest(double time) {
        return Math.max(floor, 64 * Math.ulp(time));
    }
}
