package solspice.design;

/** The properties of silicon that turn fitted values into dopings and widths. Lengths are in cm. */
final class SiliconFacts {
    /** F/cm. */
    static final double PERMITTIVITY = 11.7 * 8.8541878128e-14;

    private SiliconFacts() {}

    static double intrinsicDensity(double kelvin) {
        return 9.38e19 * Math.pow(kelvin / 300, 2) * Math.exp(-6884 / kelvin);
    }

    static double electronMobility(double doping) {
        return 1350 / Math.sqrt(1 + 81 * doping / (doping + 3.2e18));
    }

    static double holeMobility(double doping) {
        return 480 / Math.sqrt(1 + 350 * doping / (doping + 1.05e19));
    }

    static double lifetime(double doping) {
        return 12e-6 / (1 + doping / 5e16);
    }
}
