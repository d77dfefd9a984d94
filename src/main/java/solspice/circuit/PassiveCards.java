package solspice.circuit;

import static solspice.device.Range.ANY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import solspice.device.Parameter;
import solspice.device.ParameterTable;
import solspice.device.Parameters;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Suggestions;
import solspice.mna.Branch;
import solspice.mna.Stored;
import solspice.netlist.Card;
import solspice.netlist.Field;

/** Resistors, capacitors, inductors and their couplings. */
public final class PassiveCards {
    public static final ParameterTable STORAGE = new ParameterTable("Capacitor and inductor elements");
    private static final Parameter IC = STORAGE.add("ic", "V or A", Double.NaN, ANY, "Initial value, with uic");

    private final Context context;
    private final Map<String, Double> inductances = new HashMap<>();

    PassiveCards(Context context) {
        this.context = context;
    }

    void resistor(Card element) {
        CardReader card = context.reader(element, "Rname n+ n- ohms");
        Branch pins = card.terminals();
        double ohms = value(card, "r", "its resistance");
        card.end();
        if (ohms == 0) {
            throw new InputException(
                    card.place(), card.name() + " has no resistance. Give it some, or use a source of 0 V");
        }
        context.equations.addConductance(pins, pins, 1 / ohms);
        context.link(card, pins, Topology.Link.RESISTIVE);
    }

    void capacitor(Card element) {
        CardReader card = context.reader(element, "Cname n+ n- farads [ic=volts]");
        Branch pins = card.terminals();
        double farads = value(card, "c", "its capacitance");
        Parameters given = card.parameters(STORAGE, STORAGE.defaults());
        if (farads != 0) {
            context.equations.addCapacitance(pins, pins, farads);
            context.link(card, pins, Topology.Link.CAPACITIVE);
            if (given.has(IC)) {
                context.initial(card, new Stored(pins, given.get(IC), farads));
            }
        }
    }

    void inductor(Card element) {
        CardReader card = context.reader(element, "Lname n+ n- henries [ic=amperes]");
        Branch pins = card.pair();
        double henries = value(card, "l", "its inductance");
        Parameters given = card.parameters(STORAGE, STORAGE.defaults());
        Branch current = context.wiring.ownCurrent(element, pins);
        context.equations.addCapacitance(current.reversed(), current, henries);
        context.link(card, pins, Topology.Link.INDUCTIVE);
        inductances.put(card.name(), henries);
        if (given.has(IC)) {
            context.initial(card, new Stored(current, given.get(IC), 0));
        }
    }

    /** Couples every pair of the inductors with M = k·√(L1·L2). They must all have been read. */
    void coupling(Card element) {
        CardReader card = context.reader(element, "Kname L1 L2 [L3 ...] coefficient");
        List<Branch> currents = new ArrayList<>();
        List<Double> henries = new ArrayList<>();
        while (currents.size() < Math.max(2, element.fields().size() - 1)) {
            Field field = card.take("an inductor");
            String name = card.scope().element(field);
            Double inductance = inductances.get(name);
            if (inductance == null) {
                throw new InputException(
                        field.place(),
                        card.name() + " couples '" + name + "', which is not an inductor."
                                + Suggestions.didYouMean(name, inductances.keySet()));
            }
            Branch current = context.wiring.currentOf(name, field.place());
            if (currents.contains(current)) {
                throw card.error(field.place(), "names " + name + " twice");
            }
            currents.add(current);
            henries.add(inductance);
        }
        double coefficient = card.number("its coefficient");
        if (Math.abs(coefficient) > 1) {
            throw card.error(card.place(), "needs a coefficient between -1 and 1");
        }
        for (int a = 0; a < currents.size(); a++) {
            for (int b = 0; b < currents.size(); b++) {
                if (a != b) {
                    double mutual = coefficient * Math.sqrt(Math.abs(henries.get(a) * henries.get(b)));
                    context.equations.addCapacitance(currents.get(a).reversed(), currents.get(b), mutual);
                }
            }
        }
    }

    private static double value(CardReader card, String key, String what) {
        Field named = card.named(key);
        return named == null ? card.number(what) : card.scope().number(named);
    }
}
