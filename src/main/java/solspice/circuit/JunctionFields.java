package solspice.circuit;

import java.util.ArrayList;
import java.util.List;
import solspice.device.Ambient;
import solspice.device.Parameter;
import solspice.device.ParameterTable;
import solspice.device.Parameters;
import solspice.diagnostic.InputException;
import solspice.mna.Stored;
import solspice.netlist.Field;

/** What follows the model on a D, Q or J card, in any order: an area, {@code off}, {@code ic=} and parameters. */
record JunctionFields(Parameters values, boolean off, List<Double> initial) {
    /** Reads the rest of the card, whose {@code ic=} may have so many voltages. */
    static JunctionFields read(CardReader card, ParameterTable table, Parameter area, int voltages) {
        Parameters values = table.defaults();
        boolean off = false;
        List<Double> initial = List.of();
        while (card.peek() != null) {
            if (card.keyword("off")) {
                off = true;
            } else if (card.peek() instanceof Field.Named named && named.key().equals("ic")) {
                if (named.values().size() > voltages) {
                    throw card.error(named.place(), "has too many voltages in its ic=");
                }
                card.take("its initial voltages");
                initial = new ArrayList<>();
                for (Field value : named.values()) {
                    initial.add(card.scope().number(value));
                }
            } else if (card.peek() instanceof Field.Named) {
                values = card.parameter(table, values);
            } else if (!values.has(area) && card.atNumber()) {
                values = Assignments.checked(values, area, card.number("its area"), card.place());
            } else {
                card.end();
            }
        }
        return new JunctionFields(values, off, initial);
    }

    double volts(int index) {
        return index < initial.size() ? initial.get(index) : 0;
    }

    /** The conditions for so many copies in parallel, each of which has its gmin. */
    static Ambient ambient(CardReader card, Ambient one, double copies) {
        if (one.kelvin() <= 0) {
            throw new InputException(card.place(), "the dtemp of " + card.name() + " takes it below absolute zero");
        }
        return new Ambient(one.kelvin(), one.nominalKelvin(), copies * one.gmin());
    }

    /** Records the charges of one element's {@code ic=}. */
    static void store(Context context, CardReader card, List<Stored> charges) {
        if (!charges.isEmpty()) {
            context.initial(card, charges.get(0));
            context.stored.addAll(charges.subList(1, charges.size()));
        }
    }
}
