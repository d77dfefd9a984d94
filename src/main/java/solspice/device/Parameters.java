package solspice.device;

/** The values that a card gives for the parameters of one table. Immutable. */
public final class Parameters {
    /** NaN where none was given. */
    private final double[] given;

    Parameters(double[] given) {
        this.given = given;
    }

    public boolean has(Parameter parameter) {
        return !Double.isNaN(given[parameter.index()]);
    }

    public double get(Parameter parameter) {
        return get(parameter, parameter.fallback());
    }

    public double get(Parameter parameter, double fallback) {
        return has(parameter) ? given[parameter.index()] : fallback;
    }

    /** For the parameters where SPICE takes 0 to mean infinity. */
    public double getOrInfinity(Parameter parameter) {
        return get(parameter) == 0 ? Double.POSITIVE_INFINITY : get(parameter);
    }

    public Parameters with(Parameter parameter, double value) {
        double[] copy = given.clone();
        copy[parameter.index()] = value;
        return new Parameters(copy);
    }
}
