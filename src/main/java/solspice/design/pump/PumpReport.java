package solspice.design.pump;

import java.util.List;
import solspice.result.Quantity;
import solspice.result.Requirement;
import solspice.result.Requirement.Bound;
import solspice.result.Unit;

/** Puts a design and its simulation together. */
public final class PumpReport {
    private static final String GROUP = "Design";

    private PumpReport() {}

    public static List<Quantity> values(PumpDesign design) {
        return List.of(
                new Quantity("stages", design.stages(), Unit.NONE, GROUP),
                new Quantity("eta", design.eta(), Unit.NONE, GROUP),
                new Quantity("pin", design.pin(), Unit.WATT, GROUP),
                new Quantity("vin", design.vin(), Unit.VOLT, GROUP),
                new Quantity("fc", design.fc(), Unit.SIEMENS, GROUP),
                new Quantity("c", design.c(), Unit.FARAD, GROUP),
                new Quantity("cout", design.cout(), Unit.FARAD, GROUP));
    }

    /** The specification beside the measurements of {@link PumpDeck}. */
    public static List<Requirement> requirements(PumpSpec spec, List<Quantity> measured) {
        return List.of(
                new Requirement(
                        "output power", Bound.NEAR, spec.pout(), Quantity.valueOf("pload", measured), Unit.WATT),
                new Requirement(
                        "output voltage", Bound.NEAR, spec.vout(), Quantity.valueOf("vrms", measured), Unit.VOLT),
                new Requirement(
                        "input resistance", Bound.NEAR, spec.rin(), Quantity.valueOf("rinput", measured), Unit.OHM),
                new Requirement(
                        "efficiency", Bound.AT_LEAST, spec.eta(), Quantity.valueOf("efficiency", measured), Unit.NONE),
                new Requirement(
                        "ripple", Bound.AT_MOST, spec.ripple(), Quantity.valueOf("ripple", measured), Unit.NONE));
    }
}
