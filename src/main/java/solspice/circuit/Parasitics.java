package solspice.circuit;

import solspice.expr.SpiceNumber;
import solspice.mna.Branch;
import solspice.mna.Unknown;

/** What LTspice lets a part carry: ohms and henries in series with it, and ohms and farads across the whole. 0 is none. */
record Parasitics(double seriesOhms, double seriesHenries, double parallelOhms, double parallelFarads) {
    static final Parasitics NONE = new Parasitics(0, 0, 0, 0);

    Parasitics inParallel(double copies) {
        return new Parasitics(
                seriesOhms / copies, seriesHenries / copies, parallelOhms / copies, parallelFarads * copies);
    }

    boolean hasParallel() {
        return parallelOhms > 0 || parallelFarads > 0;
    }

    boolean isNone() {
        return !hasParallel() && seriesOhms == 0 && seriesHenries == 0;
    }

    /** Adds them between the pins, and returns the branch that is left for the part itself. */
    Branch surround(Context context, CardReader card, Branch pins) {
        addParallel(context, card, pins);
        if (seriesHenries == 0) {
            return seriesOhms == 0
                    ? pins
                    : new Branch(
                            pins.plus(), context.equations.behindResistance(card.name(), pins.minus(), seriesOhms));
        }
        int inner = context.equations.addUnknown(card.name(), Unknown.Kind.INNER_NODE);
        Branch current = Branch.of(context.equations.addUnknown(card.name(), Unknown.Kind.INDUCTOR_CURRENT));
        context.equations.carry(new Branch(inner, pins.minus()), current);
        context.equations.addCapacitance(current.reversed(), current, seriesHenries);
        context.equations.addConductance(current.reversed(), current, seriesOhms);
        return new Branch(pins.plus(), inner);
    }

    void addParallel(Context context, CardReader card, Branch pins) {
        if (parallelOhms > 0) {
            context.equations.addConductance(pins, pins, 1 / parallelOhms);
            context.link(card, pins, Topology.Link.RESISTIVE);
        }
        if (parallelFarads > 0) {
            context.equations.addCapacitance(pins, pins, parallelFarads);
            context.link(card, pins, Topology.Link.CAPACITIVE);
        }
    }

    /** What a source or an inductor becomes with its series parts. */
    Topology.Link link(Topology.Link alone) {
        return seriesOhms > 0 ? Topology.Link.RESISTIVE : seriesHenries > 0 ? Topology.Link.INDUCTIVE : alone;
    }

    /** Writes them as elements, and returns the node at which the part itself ends. */
    String expand(FlatCard.Parts parts) {
        String minus = parts.pin(1);
        if (parallelOhms > 0) {
            parts.add('r', "par", parts.pin(0), minus, SpiceNumber.print(parallelOhms));
        }
        if (parallelFarads > 0) {
            parts.add('c', "par", parts.pin(0), minus, SpiceNumber.print(parallelFarads));
        }
        return series(parts, 'l', seriesHenries, series(parts, 'r', seriesOhms, minus));
    }

    private static String series(FlatCard.Parts parts, char letter, double value, String minus) {
        if (value == 0) {
            return minus;
        }
        String inner = parts.newNode(letter + "ser");
        parts.add(letter, "ser", inner, minus, SpiceNumber.print(value));
        return inner;
    }
}
