package solspice.design.pump;

/**
 * What a Dickson pump must do. All values are positive, except that {@code vt} may be 0.
 *
 * @param pout power in the load, W
 * @param rl the load, Ω
 * @param rin the resistance that the source should see, Ω
 * @param eta the least efficiency, up to 1
 * @param ripple the greatest peak-to-peak ripple, as a fraction of the output voltage
 * @param vt the drop of each diode, V
 * @param f the clock frequency, Hz
 */
public record PumpSpec(double pout, double rl, double rin, double eta, double ripple, double vt, double f) {
    public double vout() {
        return Math.sqrt(pout * rl);
    }

    PumpSpec withRin(double ohms) {
        return new PumpSpec(pout, rl, ohms, eta, ripple, vt, f);
    }
}
