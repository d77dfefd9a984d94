package solspice.analysis;

/**
 * The two integration formulas. Each step has a trapezoidal stage to t + γh and a second stage to t + h, both with the
 * matrix G + C/(d·h), where d = γ/2 (Hosea and Shampine, 1996). With k = dq/dt at the three points,
 * q(t + h) = q(t) + h·(w₀·k₀ + w₁·k₁ + d·k₂).
 */
enum Method {
    /** L-stable: whatever is much faster than the step dies out in it, so it cannot ring. */
    TR_BDF2(2 - Math.sqrt(2), Math.sqrt(2) / 4, Math.sqrt(2) / 4),
    /** Two trapezoidal half steps: half the error and no damping at all, for stretches that are smooth. */
    TRAPEZOIDAL(0.5, 0.25, 0.5);

    final double gamma;
    final double d;
    final double w0;
    final double w1;
    /** The weights less those of the third-order quadrature on the same three points: the local error. */
    final double error0;

    final double error1;
    final double error2;
    /** The same weights as end weights of the two intervals; see {@link Observer}. */
    final double firstEndWeight;

    final double secondEndWeight;

    Method(double gamma, double w0, double w1) {
        this.gamma = gamma;
        this.d = gamma / 2;
        this.w0 = w0;
        this.w1 = w1;
        error0 = w0 - (3 * gamma - 1) / (6 * gamma);
        error1 = w1 - 1 / (6 * gamma * (1 - gamma));
        error2 = -error0 - error1;
        firstEndWeight = 1 - w0 / gamma;
        secondEndWeight = d / (1 - gamma);
    }
}
