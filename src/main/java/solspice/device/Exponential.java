package solspice.device;

/** The law Is·exp(v/a) of a junction, and the limit that keeps Newton's steps along it in range. */
public final class Exponential {
    /** Beyond this argument the curve goes on as a straight line, so that nothing overflows. */
    private static final double LARGEST_ARGUMENT = 300;

    private final double scale;
    /** Where the current bends most sharply, V. Below it a step can do no harm. */
    private final double critical;

    /** For the saturation current Is, A, and the voltage scale a = n·kT/q, V. */
    public Exponential(double saturation, double scale) {
        this.scale = scale;
        // For a string of cells lumped into one junction, the bend that matters is that of a single cell.
        critical = scale * Math.log(Math.min(scale, 0.1) / (Math.sqrt(2) * Math.max(saturation, 1e-100)));
    }

    public static double exp(double x) {
        return x < LARGEST_ARGUMENT ? Math.exp(x) : Math.exp(LARGEST_ARGUMENT) * (1 + x - LARGEST_ARGUMENT);
    }

    /**
     * The voltage to evaluate at, when Newton asks for v after {@code previous}. A long step up the curve is cut to the
     * voltage that gives the current which the tangent predicted.
     */
    public double limit(double v, double previous) {
        double from = previous > critical ? previous : critical;
        return v - from <= 2 * scale ? v : from + scale * Math.log1p((v - from) / scale);
    }
}
