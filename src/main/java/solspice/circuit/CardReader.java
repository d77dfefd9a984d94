package solspice.circuit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import solspice.device.Parameter;
import solspice.device.ParameterTable;
import solspice.device.Parameters;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;
import solspice.diagnostic.Suggestions;
import solspice.mna.Branch;
import solspice.netlist.Card;
import solspice.netlist.Field;
import solspice.netlist.Model;
import solspice.netlist.Scope;

/** Takes the fields of one element card in order. Each complaint names the element and shows its form. */
final class CardReader {
    private final Card card;
    private final Wiring wiring;
    private final String form;
    private int next;

    /** {@code form} shows how such a card is written, such as "Rname n+ n- value". */
    CardReader(Card card, Wiring wiring, String form) {
        this.card = card;
        this.wiring = wiring;
        this.form = form;
    }

    String name() {
        return card.name();
    }

    Place place() {
        return card.place();
    }

    Scope scope() {
        return card.scope();
    }

    Card card() {
        return card;
    }

    @Nullable
    Field peek() {
        return next < card.fields().size() ? card.fields().get(next) : null;
    }

    Field take(String what) {
        Field field = peek();
        if (field == null) {
            throw error(card.place(), "lacks " + what);
        }
        next++;
        return field;
    }

    private Field takePlain(String what) {
        Field field = take(what);
        if (field instanceof Field.Named || field instanceof Field.Group) {
            throw error(field.place(), "needs " + what + " here");
        }
        return field;
    }

    int node() {
        return wiring.node(scope().node(takePlain("a node")), card);
    }

    Branch pair() {
        int plus = node();
        return new Branch(plus, node());
    }

    /** The element's first two nodes, with an ammeter in front if something reads its current. */
    Branch terminals() {
        return wiring.metered(card, pair());
    }

    /** The current of the element that the next field names. */
    Branch current() {
        Field field = takePlain("the name of the element whose current it senses");
        return wiring.currentOf(scope().element(field), field.place());
    }

    boolean atNumber() {
        Field field = peek();
        return field != null && scope().isNumber(field);
    }

    double number(String what) {
        return scope().number(takePlain(what));
    }

    /** Takes the next field if it is this word. */
    boolean keyword(String word) {
        boolean found = peek() instanceof Field.Word field && field.text().equals(word);
        next += found ? 1 : 0;
        return found;
    }

    /** Takes the value of the next field if that is {@code key=value}. */
    @Nullable
    Field named(String key) {
        if (peek() instanceof Field.Named field
                && field.key().equals(key)
                && field.values().size() == 1) {
            next++;
            return field.values().get(0);
        }
        return null;
    }

    /** The model that the next field names, which must have one of the types. */
    Model model(List<String> types) {
        Field field = take("a model");
        if (!(field instanceof Field.Word word)) {
            throw error(field.place(), "needs the name of a model here");
        }
        Model model = scope().model(word.text());
        if (model == null) {
            String hint = Suggestions.didYouMean(word.text(), scope().modelNames());
            throw new InputException(
                    field.place(),
                    name() + " uses the model '" + word.text() + "', which is not defined."
                            + (hint.isEmpty() ? " Add its .model card, or .include the file that has it." : hint));
        }
        if (!types.contains(model.type())) {
            throw new InputException(
                    field.place(),
                    name() + " needs a model of type " + String.join(" or ", types) + ", but '" + word.text()
                            + "' has type " + model.type());
        }
        return model;
    }

    /** Reads all the remaining fields, which must be parameters of the table, on top of {@code values}. */
    Parameters parameters(ParameterTable table, Parameters values) {
        Parameters result = values;
        while (peek() instanceof Field.Named) {
            result = parameter(table, result);
        }
        end();
        return result;
    }

    /** Reads the next field, which must be a parameter of the table, on top of {@code values}. */
    Parameters parameter(ParameterTable table, Parameters values) {
        if (!(take("a parameter") instanceof Field.Named field)) {
            throw error(place(), "needs NAME=VALUE here");
        }
        Parameter parameter = table.find(field.key());
        if (parameter != null) {
            return Assignments.set(values, parameter, field, scope());
        }
        if (!table.inertNames().contains(field.key())) {
            throw new InputException(
                    field.place(),
                    name() + " has no parameter '" + field.key() + "'."
                            + Suggestions.didYouMean(field.key(), table.names()));
        }
        return values;
    }

    void end() {
        Field extra = peek();
        if (extra != null) {
            throw error(extra.place(), "does not take this");
        }
    }

    InputException error(Place place, String complaint) {
        return new InputException(place, name() + " " + complaint + ". The form is: " + form);
    }
}
