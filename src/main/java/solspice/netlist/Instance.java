package solspice.netlist;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Suggestions;
import solspice.expr.Expr;
import solspice.expr.Exprs;
import solspice.expr.SpiceNumber;

/**
 * The top level, or one use of a subcircuit. As in ngspice, it sees the parameters of the instances
 * that call it, and the models and functions of the bodies in which its own is defined.
 */
final class Instance implements Scope {
    private static final String GROUND = "0";

    final Body body;
    final @Nullable Instance caller;

    /** What stands before the names inside: "x1.x2.", or nothing at the top level. */
    final String prefix;

    final Bindings bindings;
    private final Hierarchy hierarchy;
    private final List<String> pinNodes;
    private @Nullable Map<String, Model> models;

    Instance(Body top, Hierarchy hierarchy) {
        body = top;
        caller = null;
        prefix = "";
        bindings = new Bindings(List.of());
        this.hierarchy = hierarchy;
        pinNodes = List.of();
    }

    Instance(Body body, Instance caller, Statement.Call call, List<String> pinNodes) {
        this.body = body;
        this.caller = caller;
        prefix = caller.prefix + call.name() + ".";
        bindings = new Bindings(call.arguments());
        hierarchy = caller.hierarchy;
        this.pinNodes = pinNodes;
    }

    @Override
    public String node(Field field) {
        if (field instanceof Field.Word word) {
            return node(word.text());
        }
        throw new InputException(field.place(), "A node name is needed here.");
    }

    String node(String name) {
        String node = ownNode(name);
        boolean path = name.startsWith("x") && (name.indexOf('.') > 0 || name.indexOf(':') > 0);
        return path && !body.pinIndex.containsKey(name) ? hierarchy.node(node) : node;
    }

    /** Returns the full name of a node that this instance's own cards use. */
    String ownNode(String name) {
        if (caller == null) {
            return name.equals("gnd") ? GROUND : name;
        }
        if (name.equals(GROUND)) {
            return GROUND;
        }
        Integer pin = body.pinIndex.get(name);
        if (name.equals("gnd")) {
            return pin == null ? GROUND : pinNodes.get(pin);
        }
        if (hierarchy.isGlobal(name)) {
            return name;
        }
        return pin == null ? prefix.concat(name) : pinNodes.get(pin);
    }

    @Override
    public String element(Field field) {
        if (field instanceof Field.Word word) {
            return element(word.text());
        }
        throw new InputException(field.place(), "The name of an element is needed here.");
    }

    String element(String name) {
        return hierarchy.element(prefix, name);
    }

    @Override
    public Expr expression(Field field) {
        return new Resolver().field(field, this);
    }

    @Override
    public double number(Field field) {
        if (field instanceof Field.Word word) {
            double literal = SpiceNumber.parse(word.text());
            if (Double.isFinite(literal)) {
                return literal;
            }
        }
        Expr value = expression(field);
        if (!(value instanceof Expr.Constant constant)) {
            throw new InputException(
                    field.place(),
                    "A fixed number is needed here, but this depends on "
                            + String.join(
                                    ", ",
                                    Exprs.leaves(value).stream()
                                            .map(Exprs::print)
                                            .toList())
                            + ".");
        }
        return constant.value();
    }

    @Override
    public boolean isNumber(Field field) {
        if (!(field instanceof Field.Word word)) {
            return field instanceof Field.Value;
        }
        String text = word.text();
        if (!Double.isNaN(SpiceNumber.parse(text))) {
            return true;
        }
        return owner(text.startsWith("-") || text.startsWith("+") ? text.substring(1) : text) != null;
    }

    /** Returns the innermost instance that defines a parameter. */
    @Nullable
    Instance owner(String parameter) {
        for (Instance instance = this; instance != null; instance = instance.caller) {
            if (instance.body.parameters.containsKey(parameter)) {
                return instance;
            }
        }
        return null;
    }

    Set<String> parameterNames() {
        Set<String> names = new TreeSet<>();
        for (Instance instance = this; instance != null; instance = instance.caller) {
            names.addAll(instance.body.parameters.keySet());
        }
        return names;
    }

    @Override
    public @Nullable Model model(String name) {
        return model(name, 0);
    }

    private @Nullable Model model(String name, int derivations) {
        for (Instance instance = this; instance != null; instance = instance.definer()) {
            Body.ModelCard card = instance.body.models.get(name);
            if (card != null) {
                return instance.ownModel(name, card, derivations);
            }
        }
        body.throwIfBroken(name);
        return null;
    }

    @Override
    public Collection<String> modelNames() {
        Set<String> names = new TreeSet<>();
        for (Body visible = body; visible != null; visible = visible.outer) {
            names.addAll(visible.models.keySet());
        }
        return names;
    }

    /** Returns the instance of the body in which this one's subcircuit is defined. */
    private @Nullable Instance definer() {
        Instance instance = caller;
        while (instance != null && !instance.body.equals(body.outer)) {
            instance = instance.caller;
        }
        return instance;
    }

    private Model ownModel(String name, Body.ModelCard card, int derivations) {
        if (models == null) {
            models = new HashMap<>(4);
        }
        Model model = models.get(name);
        if (model == null) {
            String base = card.base();
            model = base == null
                    ? new Model(prefix.concat(name), card.type(), card.fields(), this, card.place())
                    : derivedModel(name, card, base, derivations);
            models.put(name, model);
        }
        return model;
    }

    /** Builds "a kind of" model: the settings of its base, but for those that it gives itself. */
    private Model derivedModel(String name, Body.ModelCard card, String baseName, int derivations) {
        if (derivations > Limits.SUBCIRCUIT_DEPTH) {
            throw new InputException(
                    card.place(), "Model '" + name + "' is derived from itself, or through too many others.");
        }
        Model base = model(baseName, derivations + 1);
        if (base == null) {
            throw new InputException(
                    card.place(),
                    "There is no model '" + baseName + "' to derive from."
                            + Suggestions.didYouMean(baseName, modelNames()));
        }
        if (!card.type().isEmpty() && !card.type().equals(base.type())) {
            throw new InputException(
                    card.place(), "Model '" + name + "' must have the type of its base, " + base.type() + ".");
        }
        List<Field> fields = new ArrayList<>();
        for (Field field : base.fields()) {
            if (!(field instanceof Field.Named named)) {
                fields.add(field);
            } else if (card.fields().stream()
                    .noneMatch(own -> own instanceof Field.Named n && n.key().equals(named.key()))) {
                fields.add(evaluated(named, base.scope()));
            }
        }
        fields.addAll(card.fields());
        return new Model(prefix.concat(name), base.type(), List.copyOf(fields), this, card.place());
    }

    /** Fixes a setting's meaning in its own scope, where parameters may differ from this one's. */
    private static Field evaluated(Field.Named setting, Scope scope) {
        List<Field> values = new ArrayList<>();
        for (Field value : setting.values()) {
            boolean literal = value instanceof Field.Word word && !Double.isNaN(SpiceNumber.parse(word.text()));
            values.add(
                    !literal && scope.isNumber(value)
                            ? new Field.Value(scope.expression(value), value.place())
                            : value);
        }
        return new Field.Named(setting.key(), List.copyOf(values), setting.place());
    }
}
