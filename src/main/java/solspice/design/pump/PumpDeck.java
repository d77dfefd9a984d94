package solspice.design.pump;

import java.math.BigDecimal;
import java.math.MathContext;
import solspice.result.Engineering;
import solspice.result.Unit;

/** The deck that tests a designed pump from an ideal source. */
public final class PumpDeck {

    private static final int DIGITS = 7;
    private static final String[] SUFFIXES = {"f", "p", "n", "u", "m", "", "k", "meg", "g", "t"};
    private static final int LOWEST_EXPONENT = -15;

    private static final String CIRCUIT = """

            Vin in 0 {vin}
            Xpump in out 0 dickson stages={stages} c={c} cout={cout} f={f} diode=threshold ron={ron}
            RL out 0 {rl}
            .model threshold D(vfwd={vt} ron={ron} roff={1e6*rl})

            .pss
            .meas pss vrms RMS v(out)
            .meas pss vpp PP v(out)
            .meas pss isource AVG i(Vin)
            .meas pss pload PARAM='vrms*vrms/rl'
            .meas pss rinput PARAM='-vin/isource'
            .meas pss efficiency PARAM='-pload/(vin*isource)'
            .meas pss ripple PARAM='vpp/vrms'

            .check pout pload pout
            .check rin rinput rin
            .check Xpump
            .end
            """;

    private PumpDeck() {}

    public static String text(PumpDesign design) {
        PumpSpec spec = design.spec();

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
                + ".param ron=" + spice(design.ron(), 2) + "\n"
                + CIRCUIT;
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
