package solspice.design.mismatch;

/** The point of greatest power on an I-V curve. */
public record Knee(double volts, double amperes) {
    public double watts() {
        return volts * amperes;
    }

    public double ohms() {
        return volts / amperes;
    }
}
