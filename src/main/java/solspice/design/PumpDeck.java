package solspice.design;

import java.math.BigDecimal;
import java.math.MathContext;
import solspice.result.Engineering;
import solspice.result.Unit;

/** The deck that tests a designed pump from an ideal source. */
public final class PumpDeck {
    /** Time constants of a stage in each clock phase. */
    private static final double TIME_CONSTANTS_A_PHASE = 12;
    /** What may remain of the start-up current, as a fraction of the load's. */
    private static final double UNSETTLED = 1e-4;

    private static final int MEASURED_PERIODS = 10;
    private static final int DIGITS = 7;
    private static final String[] SUFFIXES = {"f", "p", "n", "u", "m", "", "k", "meg", "g", "t"};
    private static final int LOWEST_EXPONENT = -15;

    private static final String CIRCUIT = """

            Vin in 0 {vin}
            Xpump in out 0 dickson stages={stages} c={c} cout={cout} f={f} diode=threshold ron={ron}
            RL out 0 {rl}
            .model threshold D(vfwd={vt} ron={ron} roff={1e6*rl})

            .tran {0.1/f} {periods/f}
            .param settled={(periods - 10)/f}
            .meas tran vrms RMS v(out) FROM={settled}
            .meas tran vpp PP v(out) FROM={settled}
            .meas tran isource AVG i(Vin) FROM={settled}
            .meas tran pload PARAM='vrms*vrms/rl'
            .meas tran rinput PARAM='-vin/isource'
            .meas tran efficiency PARAM='-pload/(vin*isource)'
            .meas tran ripple PARAM='vpp/vrms'

            .check pout pload pout
            .check rin rinput rin
            .check Xpump
            .end
            """;

    private PumpDeck() {}

    public static String text(PumpDesign design) {
        PumpSpec spec = design.spec();
        // Two switches each carry half of the stages, and a diode is in series with them.
        double ron = 1 / (2 * TIME_CONSTANTS_A_PHASE * design.fc() * (design.stages() + 1));
        return "Dickson pump: " + Engineering.format(design.vin(), Unit.VOLT) + " to "
                + Engineering.format(spec.vout(), Unit.VOLT) + "\n"
                + "* The specification.\n"
                + ".param" + set("pout", spec.pout()) + set("rl", spec.rl()) + set("rin", spec.rin())
                + set("vt", spec.vt()) + set("f", spec.f()) + "\n"
                + "* Sized for an efficiency of " + Engineering.format(design.eta(), Unit.NONE)
                + " and a ripple of at most " + Engineering.format(spec.ripple(), Unit.NONE) + " of the output.\n"
                + ".param stages=" + design.stages() + set("vin", design.vin()) + set("c", design.c())
                + set("cout", design.cout()) + "\n"
                + "* With ron in every switch and diode, the charge moves fully in each phase.\n"
                + ".param ron=" + spice(ron, 2) + "\n"
                + "* Enough clock periods to settle.\n"
                + ".param periods=" + (long) periods(design) + "\n"
                + CIRCUIT;
    }

    /** The length of the transient, in clock periods. */
    public static double periods(PumpDesign design) {
        double stages = design.stages();
        double sag = stages / (design.fc() * design.spec().rl());
        // Cout charges through N/(fC) in parallel with RL; the stages are an RC line, whose slowest mode is 4·N²/π².
        double timeConstant =
                stages * design.cout() / design.c() / (1 + sag) + 4 * stages * stages / (Math.PI * Math.PI) + 1;
        double settling = timeConstant * Math.log((1 + 1 / sag) / UNSETTLED);
        return MEASURED_PERIODS * (Math.ceil(settling / MEASURED_PERIODS) + 2);
    }

    private static String set(String name, double value) {
        return " " + name + "=" + spice(value, DIGITS);
    }

    private static String spice(double value, int digits) {
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        int suffix = exponent == -1 ? -1 : Math.floorDiv(exponent - LOWEST_EXPONENT, 3);
        return suffix < 0 || suffix >= SUFFIXES.length
                ? rounded.toString()
                : rounded.movePointLeft(LOWEST_EXPONENT + 3 * suffix).toPlainString() + SUFFIXES[suffix];
    }
}
