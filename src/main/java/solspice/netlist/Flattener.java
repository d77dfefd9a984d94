package solspice.netlist;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Suggestions;
import solspice.expr.Expr;

/** Expands a deck's subcircuits, once, into a flat list of cards. */
final class Flattener {
    /** A dot card waits until every instance exists, because it may name their pins. */
    private record Waiting(Statement command, Instance scope) {}

    private final Diagnostics diagnostics;
    private final Hierarchy hierarchy;
    private final Instance top;
    private final List<Card> elements = new ArrayList<>();
    private final List<Waiting> waiting = new ArrayList<>();
    private final Map<Body, Long> sizes = new HashMap<>();
    private boolean callsAreSound = true;

    Flattener(Body body, Set<String> globalNodes, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        hierarchy = new Hierarchy(globalNodes);
        top = new Instance(body, hierarchy);
    }

    Netlist flatten(String title, Map<String, Double> overrides) {
        override(overrides);
        size(top.body, new ArrayList<>());
        expand(top, 0);
        List<Command> commands = new ArrayList<>();
        CommandResolver resolver = new CommandResolver(top.body, diagnostics);
        for (Waiting card : waiting) {
            try {
                commands.add(resolver.resolve(card.command(), card.scope()));
            } catch (InputException e) {
                diagnostics.add(e);
            }
        }
        return new Netlist(title, top.body.place, List.copyOf(elements), List.copyOf(commands), constants());
    }

    private void override(Map<String, Double> overrides) {
        for (Map.Entry<String, Double> override : overrides.entrySet()) {
            String name = override.getKey().toLowerCase(Locale.ROOT);
            if (!top.body.parameters.containsKey(name)) {
                diagnostics.error(null, "The deck has no .param '" + name + "' to set." + alternatives(name, top.body));
            } else if (!Double.isFinite(override.getValue())) {
                diagnostics.error(null, "The value for parameter '" + name + "' is not a finite number.");
            } else {
                top.bindings.set(name, new Expr.Constant(override.getValue()));
            }
        }
    }

    private Map<String, Double> constants() {
        Map<String, Double> constants = new LinkedHashMap<>();
        for (String name : top.body.parameters.keySet()) {
            try {
                if (top.bindings.known(name) instanceof Expr.Constant constant) {
                    constants.put(name, constant.value());
                }
            } catch (InputException e) {
                diagnostics.add(e);
            }
        }
        return Collections.unmodifiableMap(constants);
    }

    /** Counts what a body expands to, so that a cycle or a huge circuit is refused unbuilt. */
    private long size(Body body, List<Body> path) {
        Long known = sizes.get(body);
        if (known != null) {
            return known;
        }
        path.add(body);
        long size = 0;
        for (Statement statement : body.statements) {
            Body inner = statement instanceof Statement.Call call
                    ? body.subcircuit(call.subcircuit().text())
                    : null;
            if (inner != null && path.contains(inner)) {
                List<String> cycle = path.subList(path.indexOf(inner), path.size()).stream()
                        .map(b -> b.name)
                        .toList();
                refuse(
                        statement,
                        "Subcircuit '" + inner.name + "' contains itself: " + String.join(" -> ", cycle) + " -> "
                                + inner.name + ".");
            } else if (inner != null && path.size() > Limits.SUBCIRCUIT_DEPTH) {
                refuse(statement, tooDeep());
            } else {
                size += 1 + (inner == null ? 0 : size(inner, path));
            }
            if (size > Limits.ELEMENTS) {
                refuse(statement, "The circuit expands past the limit of " + Limits.ELEMENTS + " elements.");
                size = 0;
                break;
            }
        }
        path.remove(path.size() - 1);
        sizes.put(body, size);
        return size;
    }

    private void refuse(Statement statement, String problem) {
        diagnostics.error(statement.place(), problem);
        callsAreSound = false;
    }

    private static String tooDeep() {
        return "Subcircuits are nested beyond the limit of " + Limits.SUBCIRCUIT_DEPTH + ".";
    }

    private void expand(Instance instance, int depth) {
        for (Parameter parameter : instance.body.parameters.values()) {
            try {
                new Resolver().parameter(instance, parameter);
            } catch (InputException e) {
                diagnostics.add(e);
            }
        }
        for (Statement statement : instance.body.statements) {
            if (statement instanceof Statement.Element element) {
                String name = instance.caller == null ? element.name() : instance.prefix.concat(element.name());
                elements.add(new Card(name, element.name().charAt(0), element.fields(), instance, element.place()));
            } else if (!(statement instanceof Statement.Call call)) {
                waiting.add(new Waiting(statement, instance));
            } else if (depth >= Limits.SUBCIRCUIT_DEPTH) {
                refuse(call, tooDeep());
            } else if (callsAreSound) {
                try {
                    expand(instantiate(call, instance), depth + 1);
                } catch (InputException e) {
                    diagnostics.add(e);
                }
            }
        }
    }

    private Instance instantiate(Statement.Call call, Instance caller) {
        Body body = definition(call.subcircuit(), caller.body);
        if (call.nodes().size() != body.pins.size()) {
            throw new InputException(
                    call.place(),
                    "'" + call.name() + "' connects " + count(call.nodes().size(), "node") + ", but subcircuit '"
                            + body.name + "' has " + count(body.pins.size(), "pin") + ": " + String.join(" ", body.pins)
                            + ".");
        }
        for (Parameter argument : call.arguments()) {
            String name = argument.name();
            if (!body.parameters.containsKey(name)) {
                diagnostics.error(
                        argument.place(),
                        "Subcircuit '" + body.name + "' has no parameter '" + name + "'." + alternatives(name, body));
            }
        }
        List<String> nodes = new ArrayList<>(body.pins.size());
        for (Field node : call.nodes()) {
            nodes.add(caller.node(node));
        }
        Instance instance = new Instance(body, caller, call, nodes);
        for (int i = 0; i < nodes.size(); i++) {
            String pin = body.pins.get(i);
            if ((pin.equals("0") || hierarchy.isGlobal(pin))
                    && !instance.ownNode(pin).equals(nodes.get(i))) {
                diagnostics.warn(
                        call.nodes().get(i).place(),
                        "Pin '" + pin + "' of '" + body.name
                                + "' is a global node, so this connection is ignored. Rename the pin.");
            }
        }
        hierarchy.add(caller.prefix.concat(call.name()), instance);
        return instance;
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static Body definition(Field.Word name, Body from) {
        Body body = from.subcircuit(name.text());
        if (body != null) {
            return body;
        }
        from.throwIfBroken(name.text());
        Set<String> known = new TreeSet<>();
        for (Body visible = from; visible != null; visible = visible.outer) {
            known.addAll(visible.subcircuits.keySet());
        }
        String hint = Suggestions.didYouMean(name.text(), known);
        throw new InputException(
                name.place(),
                "There is no subcircuit '"
                        + name.text()
                        + "'."
                        + (hint.isEmpty() ? " Define it with .subckt, or .include its file." : hint));
    }

    private static String alternatives(String name, Body body) {
        Set<String> known = body.parameters.keySet();
        String hint = Suggestions.didYouMean(name, known);
        if (!hint.isEmpty() || known.isEmpty()) {
            return hint;
        }
        return " It has " + String.join(", ", known.stream().limit(20).toList()) + ".";
    }
}
