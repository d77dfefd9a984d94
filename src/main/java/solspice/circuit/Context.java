package solspice.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solspice.device.Ambient;
import solspice.device.Draws;
import solspice.device.Expression;
import solspice.device.Parameter;
import solspice.device.Parameters;
import solspice.device.Physics;
import solspice.diagnostic.Diagnostics;
import solspice.expr.Expr;
import solspice.expr.Exprs;
import solspice.mna.Branch;
import solspice.mna.EquationsBuilder;
import solspice.mna.Source;
import solspice.mna.Stored;
import solspice.netlist.Card;
import solspice.netlist.Command;
import solspice.netlist.Field;

/** What the readers of element cards share while one circuit is built. */
final class Context {
    final Wiring wiring;
    final EquationsBuilder equations;
    final Diagnostics diagnostics;
    final Models models;
    final Ambient ambient;
    final Draws draws;
    /** The deck's transient, from which stimuli take their defaults. */
    final Command.@Nullable Tran transientCard;

    final Map<String, Source> sources = new HashMap<>();
    final List<Stored> stored = new ArrayList<>();

    private final @Nullable Transcript transcript;

    Context(
            Wiring wiring,
            Ambient ambient,
            Draws draws,
            Command.@Nullable Tran transientCard,
            @Nullable Transcript transcript,
            Diagnostics diagnostics) {
        this.transcript = transcript;
        this.wiring = wiring;
        this.equations = wiring.equations;
        this.ambient = ambient;
        this.draws = draws;
        this.transientCard = transientCard;
        this.diagnostics = diagnostics;
        models = new Models(transcript, diagnostics);
    }

    CardReader reader(Card card, String form) {
        return new CardReader(card, wiring, form, transcript == null ? null : transcript.open(card));
    }

    void link(CardReader card, Branch ends, Topology.Link link) {
        wiring.topology.link(card.card(), ends, link);
    }

    /** The conditions for an element that may have its own temperature, or an offset, in °C. */
    Ambient ambientOf(Parameters element, Parameter temperature, Parameter offset) {
        if (element.has(temperature)) {
            return ambient.at(element.get(temperature) + Physics.ZERO_CELSIUS);
        }
        return element.has(offset) ? ambient.at(ambient.kelvin() + element.get(offset)) : ambient;
    }

    /** The field's expression, with the circuit's temperature filled in. */
    Expr expression(CardReader card, Field field) {
        Expr expr = card.scope().expression(field);
        if (expr instanceof Expr.Constant) {
            return expr;
        }
        Expr celsius = new Expr.Constant(ambient.kelvin() - Physics.ZERO_CELSIUS);
        return Exprs.fold(Exprs.rewrite(
                expr, e -> e instanceof Expr.Name n && n.name().equals("temper") ? celsius : e));
    }

    /** Wires an expression whose value flows through a branch. */
    Expression wire(CardReader card, Expr expr, Branch flow) {
        return new Expression(equations, card.name(), expr, probe -> wiring.probe(probe, card.place()), flow);
    }

    /** Records an element's {@code IC=}, which counts only under {@code uic}. */
    void initial(CardReader card, Stored initial) {
        if (transientCard != null && !transientCard.uic()) {
            diagnostics.warn(
                    card.place(),
                    "the IC= of " + card.name() + " is ignored, as .tran has no uic. Add uic, or use a .ic card");
        }
        stored.add(initial);
    }
}
