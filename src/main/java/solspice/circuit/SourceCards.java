package solspice.circuit;

import solspice.mna.Branch;
import solspice.mna.Source;
import solspice.mna.Stimulus;
import solspice.netlist.Card;
import solspice.netlist.Field;

/** Independent voltage and current sources. */
final class SourceCards {
    private static final String SHAPES = "[DC value] [PULSE(...) | SIN(...) | PWL(...) | EXP(...)]";

    private final Context context;

    SourceCards(Context context) {
        this.context = context;
    }

    void voltage(Card element) {
        CardReader card = context.reader(element, "Vname n+ n- " + SHAPES);
        Branch pins = card.pair();
        add(card, context.wiring.ownCurrent(element, pins).reversed());
        context.link(card, pins, Topology.Link.VOLTAGE);
    }

    void current(Card element) {
        CardReader card = context.reader(element, "Iname n+ n- " + SHAPES);
        Branch pins = card.terminals();
        add(card, pins);
        context.link(card, pins, Topology.Link.CURRENT);
    }

    private void add(CardReader card, Branch flow) {
        double dc = Double.NaN;
        Stimulus stimulus = null;
double[] ac = {0, 0};
        while (card.peek() != null) {
            Field named = card.named("dc");
            if (named != null) {
                dc = card.scope().number(named);
            } else if (card.keyword("dc") || (Double.isNaN(dc) && card.atNumber() && !Stimuli.startsAt(card))) {
                dc = card.atNumber() || !Stimuli.startsAt(card) ? card.number("its value") : dc;
            } else if (card.keyword("ac")) {
                ac[0] = 1;
for (int k = 0; k < 2 && card.atNumber(); k++) {
    ac[k] = card.number("its amplitude");
}
} else if (card.peek() instanceof Field.Named given && given.key().equals("ac")) {
card.take("its amplitude");
for (int k = 0; k < 2 && (k < given.values().size() || card.atNumber()); k++) {
    ac[k] = k < given.values().size() ? card.scope().number(given.values().get(k)) : card.number("its phase");
}
} else if (stimulus == null && Stimuli.startsAt(card)) {
                stimulus = Stimuli.read(card, context);
            } else if (Double.isNaN(dc) && card.peek() instanceof Field.Word) {
                dc = card.number("its value");
            } else {
                card.end();
            }
        }
        if (Double.isNaN(dc)) {
            dc = stimulus == null ? 0 : stimulus.at(0);
        }
        Source source = new Source(card.name(), flow, dc, stimulus);
        source.setAc(ac[0], ac[1]);
context.equations.addSource(source);
        context.sources.put(card.name(), source);
    }
}
