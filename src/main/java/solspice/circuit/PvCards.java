package solspice.circuit;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import solspice.device.Ambient;
import solspice.device.Expression;
import solspice.device.Parameters;
import solspice.device.PvCell;
import solspice.device.PvModel;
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
        if (thermal >= 0) {
            throw card.error(card.place(), "has a thermal node, which a PV model does not take");
        }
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
        add(card, pins, model, design, values, light instanceof Expr.Constant ? null : light);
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
