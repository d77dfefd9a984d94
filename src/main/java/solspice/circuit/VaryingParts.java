package solspice.circuit;

import solspice.device.Behavioural;
import solspice.mna.Branch;
import solspice.netlist.Card;
import solspice.expr.Expr;

/** Resistors, capacitors and inductors whose values depend on the circuit or on time. */
final class VaryingParts {
    private VaryingParts() {}

    /** The current is v/R, for the element's first two nodes. */
    static void resistor(Context context, CardReader card, Branch pins, Expr ohms) {
        Expr law = Terms.over(across(card), ohms);
        Branch flow = context.wiring.metered(card.card(), pins);
        context.equations.addDevice(
                new Behavioural(card.name(), flow, context.wire(card, context.atTemperature(law), flow), false));
        context.link(card, pins, Topology.Link.RESISTIVE);
        card.replace(parts -> parts.addSelf('b', parts.pin(0), parts.pin(1), "i=" + parts.expression(law)));
    }

    static Expr across(CardReader card) {
        Card element = card.card();
        return Terms.voltage(element.scope().node(element.fields().get(0)), element.scope().node(element.fields().get(1)));
    }
}
