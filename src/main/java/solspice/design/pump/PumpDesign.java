package solspice.design.pump;

/**
 * A Dickson pump sized by the closed forms for a constant diode drop and full charge transfer.
 *
 * @param eta the efficiency at which this many stages present the specified input resistance
 * @param fc the product of clock frequency and stage capacitance, S; meaningless unless the pump {@link #exists}
 */
public record PumpDesign(PumpSpec spec, int stages, double eta, double pin, double vin, double fc) {
    /** Keeps a root that is whole but for rounding errors from losing a stage. */
    private static final double SLACK = 1e-9;

    /** Time constants of a stage in each clock phase. */
    private static final double TIME_CONSTANTS_A_PHASE = 12;

    /** The pump with the most stages that keep the specified efficiency, and at least one. It may not exist. */
    public static PumpDesign size(PumpSpec spec) {
        double stages = Math.sqrt(spec.rl() / (spec.eta() * spec.rin())) - 1;
        return withStages(spec, Math.max(1, (int) Math.floor(stages + SLACK)));
    }

    public static PumpDesign withStages(PumpSpec spec, int stages) {
        double gain = stages + 1.0;
        double eta = spec.rl() / (spec.rin() * gain * gain);
        double pin = spec.pout() / eta;
        double vin = Math.sqrt(pin * spec.rin());
        double fc = stages / spec.rl() * eta / (1 - eta - spec.vt() / vin);
        return new PumpDesign(spec, stages, eta, pin, vin, fc);
    }

    /** Whether the diodes leave some of the losses to the capacitors: η + Vt/Vin is below 1. */
    public boolean exists() {
        return eta + spec.vt() / vin < 1 - SLACK;
    }

    public boolean stepsUp() {
        return spec.vout() > vin * (1 + SLACK);
    }

    public boolean keepsEfficiency() {
        return eta >= spec.eta() * (1 - 2 * SLACK);
    }

    /** Each stage's capacitance, F. */
    public double c() {
        return fc / spec.f();
    }

    public double cout() {
        return 1 / (spec.ripple() * spec.f() * spec.rl());
    }

    /**
     * A resistance for each switch and diode that lets the charge move fully, Ω. Two switches each carry half of the
     * stages, and a diode is in series with them.
     */
    public double ron() {
        return 1 / (2 * TIME_CONSTANTS_A_PHASE * fc * (stages + 1));
    }

    /** The diode drop below which this pump exists, V. Not positive if no diode would do. */
    double greatestVt() {
        return (1 - eta) * vin;
    }
}
