package solspice.circuit;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import solspice.circuit.flat.Equivalents;
import solspice.device.Ambient;
import solspice.device.Expression;
import solspice.device.HeatBalance;
import solspice.device.Parameters;
import solspice.device.PvCell;
import solspice.device.PvLaw;
import solspice.device.PvModel;
import solspice.device.PvThermalCell;
import solspice.diagnostic.InputException;
import solspice.expr.Expr;
import solspice.mna.Branch;
import solspice.netlist.Field;
import solspice.netlist.Model;

/** Solar cells: the D cards whose model has the type PV. */
final class PvCards {
    private final Context context;
    private final IdentityHashMap<Model, PvCell.Design> plainDesigns = new IdentityHashMap<>();

    PvCards(Context context) {
        this.context = context;
    }

    /** Reads what follows the model's name. */
    void read(CardReader card, Branch pins, int thermal, Model model) {

        Parameters shared = context.models.parameters(model, PvModel.TABLE);
        Parameters values = card.atNumber()
                ? Assignments.checked(shared, PvModel.AREA, card.number("its area"), card.place())
                : shared;
        Expr light = null;
        double copies = card.multiplicity();
        while (card.peek() instanceof Field.Named field) {
            Field suns = card.named("suns");
            if (field.key().equals("m")) {
                // On every other element m= counts copies. Below 1 it is the model's grading coefficient.
                Parameters given = card.parameter(PvModel.TABLE, values);
                if (given.get(PvModel.M) >= 1) {
                    copies *= given.get(PvModel.M);
                } else {
                    values = given;
                    context.diagnostics.warn(
                            field.place(),
                            "an m below 1 sets the grading coefficient of a cell. For part of a cell, use area=");
                }
            } else if (suns == null) {
                values = card.parameter(PvModel.TABLE, values);
            } else {
                light = context.expression(card, suns);
            }
        }
        card.end();
        if (light != null) {
            double steady = light instanceof Expr.Constant constant ? constant.value() : 1;
            if (!Double.isFinite(steady)) {
                throw new InputException(card.place(), "the suns of " + card.name() + " is not a finite number");
            }
            if (steady != values.get(PvModel.SUNS)) {
                values = Assignments.checked(values, PvModel.SUNS, steady, card.place());
            }
        }
        requireComplete(card, model, values);
        values = PvModel.drawn(values, card.name(), context.draws);
        if (copies != 1) {
            values = values.with(PvModel.AREA, copies * values.get(PvModel.AREA));
        }
        PvCell.Design design = values == shared ? plainDesigns.get(model) : null;
        if (design == null) {
            design = design(card, values);
            if (values == shared) {
                plainDesigns.put(model, design);
            }
        }
        Expr varying = light instanceof Expr.Constant ? null : light;
        if (thermal > Branch.GROUND) {
            checkThermal(card, design.law(), values);
            addThermal(card, pins, thermal, design.law(), values, varying);
        } else {
            add(card, pins, model, design, values, varying);
        }
    }

    private void checkThermal(CardReader card, PvLaw law, Parameters values) {
        String cell = card.name() + " has a thermal node, ";
        if (card.isExpanding()) {
            throw new InputException(
                    card.place(), card.name() + " cannot be expanded, as plain SPICE has no thermal node");
        } else if (!values.has(PvModel.SURFACE)) {
            throw new InputException(
                    card.place(), cell + "but no size. Add surface=, in m² per unit area: 1e-4 if area is in cm²");
        } else if (values.has(PvModel.TEMP) || values.get(PvModel.DTEMP) != 0) {
            throw new InputException(
                    card.place(),
                    cell + "which sets its temperature. Remove temp= and dtemp=, and use .temp for the air");
        }
        double openVolts = law.scale() * Math.log1p(law.photocurrent() / law.saturation());
        if (Double.isFinite(openVolts) && PvModel.absorbedWatts(values) < law.photocurrent() * openVolts) {
            context.diagnostics.warn(
                    card.place(),
                    card.name()
                            + " absorbs less light than its Isc·Voc, which no cell can. Check surface= and absorbed=");
        }
    }

    private void addThermal(
            CardReader card, Branch pins, int thermal, PvLaw law, Parameters values, @Nullable Expr light) {
        int inner = context.equations.behindResistance(card.name(), pins.plus(), law.resistance());
        Branch junction = new Branch(inner, pins.minus());
        Branch node = Branch.of(thermal);
        PvThermalCell.Light wired = light == null
                ? null
                : new PvThermalCell.Light(context.wire(card, light, junction), context.wire(card, light, node));
        PvThermalCell.Pins all = new PvThermalCell.Pins(junction, new Branch(pins.plus(), inner), thermal);
        context.equations.addDevice(
                new PvThermalCell(context.equations, card.name(), all, values, context.ambient, wired));
        context.link(card, pins, Topology.Link.RESISTIVE);
        HeatBalance.Body body = PvModel.body(values);
        boolean cooled = body.conductance() > 0 || body.radiation() > 0;
        context.link(card, node, cooled ? Topology.Link.RESISTIVE : Topology.Link.CAPACITIVE);
    }

    private static void requireComplete(CardReader card, Model model, Parameters values) {
        if (!values.has(PvModel.IPH)) {
            throw new InputException(
                    model.place(),
                    "the PV model " + model.name() + " has no photocurrent. Add iph=, which is 0 for a dark cell");
        }
        for (PvModel.Spread spread : PvModel.SPREADS) {
            if (values.get(spread.sigma()) > 0 && Double.isNaN(values.get(spread.mean()))) {
                throw new InputException(
                        card.place(),
                        card.name() + " has " + spread.sigma().name() + ", but no mean for it. Add "
                                + spread.mean().name() + "=");
            }
        }
    }

    private PvCell.Design design(CardReader card, Parameters values) {
        Ambient ambient = context.ambientOf(values, PvModel.TEMP, PvModel.DTEMP);
        if (ambient.kelvin() <= 0) {
            throw new InputException(card.place(), "the dtemp of " + card.name() + " takes it below absolute zero");
        }
        PvCell.Design design = PvCell.Design.of(values, ambient);
        if (design.law().photocurrent() < 0) {
            throw new InputException(
                    card.place(),
                    "alpha makes the photocurrent of " + card.name()
                            + " negative at its temperature. Give alpha in A/K per unit area");
        }
        return design;
    }

    private void add(
            CardReader card, Branch pins, Model model, PvCell.Design design, Parameters values, @Nullable Expr light) {
        int inner = context.equations.behindResistance(
                card.name(), pins.plus(), design.law().resistance());
        Branch junction = new Branch(inner, pins.minus());
        Expression wired = light == null ? null : context.wire(card, light, junction);
        context.equations.addDevice(
                new PvCell(context.equations, card.name(), junction, design, values.get(PvModel.SUNS), wired));
        context.link(card, pins, Topology.Link.RESISTIVE);
        if (card.isExpanding()) {
            card.replace(parts -> Equivalents.cell(parts, model.name(), design.law(), values, light, context.ambient));
        }
    }
}
