package solspice.circuit;

import solspice.device.Behavioural;
import solspice.device.Expression;
import solspice.mna.Branch;
import solspice.netlist.Card;
import solspice.netlist.Field;

/** The controlled sources E, F, G and H, and the behavioural source B. */
final class ControlledCards {
    private final Context context;

    ControlledCards(Context context) {
        this.context = context;
    }

    void linear(Card element) {
        char letter = element.letter();
        boolean sensesVoltage = letter == 'e' || letter == 'g';
        boolean isVoltage = letter == 'e' || letter == 'h';
        CardReader card = context.reader(
                element,
                Character.toUpperCase(letter) + "name n+ n- " + (sensesVoltage ? "nc+ nc-" : "Vsense") + " gain");
        Branch pins = card.pair();
        Branch control = sensesVoltage ? card.pair() : card.current();
        double gain = card.number("its gain");
        card.end();
        context.equations.addConductance(output(card, pins, isVoltage), control, gain);
    }

    void behavioural(Card element) {
        CardReader card = context.reader(element, "Bname n+ n- V=expression, or I=expression");
        Branch pins = card.pair();
        Field voltage = card.named("v");
        Field value = voltage == null ? card.named("i") : voltage;
        if (value == null) {
            throw card.error(card.place(), "needs V= or I= after its two nodes");
        }
        card.end();
        boolean isVoltage = voltage != null;
        Branch flow = output(card, pins, isVoltage);
        Expression expression = context.wire(card, context.expression(card, value), flow);
        context.equations.addDevice(new Behavioural(card.name(), flow, expression, isVoltage));
    }

    /** The branch through which the source's value flows. */
    private Branch output(CardReader card, Branch pins, boolean isVoltage) {
        if (isVoltage) {
            context.link(card, pins, Topology.Link.VOLTAGE);
            return context.wiring.ownCurrent(card.card(), pins).reversed();
        }
        // Its current may well depend on its own voltage, directly or through feedback.
        context.link(card, pins, Topology.Link.RESISTIVE);
        return context.wiring.metered(card.card(), pins);
    }
}
