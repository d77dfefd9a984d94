package solspice.netlist;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;

/** Files each definition and statement in the subcircuit that is open, and catches duplicates. */
final class BodyBuilder {
    private final Diagnostics diagnostics;
    private final Set<String> globalNodes = new HashSet<>();
    private final Deque<Map<String, Place>> outerElements = new ArrayDeque<>();
    private Map<String, Place> elements = new HashMap<>();
    private Body current;

    BodyBuilder(Place titlePlace, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        current = new Body("", titlePlace, null);
    }

    Set<String> globalNodes() {
        return globalNodes;
    }

    /** Opens a subcircuit. One whose first card is broken is read for its errors, but not defined. */
    Body open(String name, Place place, boolean define) {
        Body body = new Body(name, place, current);
        Body earlier = define ? current.subcircuits.putIfAbsent(name, body) : null;
        if (earlier != null) {
            warnOfRepeat("Subcircuit", name, place, earlier.place, "first");
        }
        outerElements.push(elements);
        elements = new HashMap<>();
        current = body;
        if (outerElements.size() == Limits.SUBCIRCUIT_DEPTH + 1) {
            diagnostics.error(place, "Subcircuits are nested beyond the limit of " + Limits.SUBCIRCUIT_DEPTH + ".");
        }
        return body;
    }

    void close(@Nullable String name, Place place) {
        Body outer = current.outer;
        if (outer == null) {
            throw new InputException(place, ".ends has no .subckt before it.");
        }
        if (name != null && !name.equals(current.name)) {
            diagnostics.warn(place, "This .ends names '" + name + "', but ends '" + current.name + "'.");
        }
        current = outer;
        elements = outerElements.pop();
    }

    /** Returns the top level, after reporting any subcircuit that is still open. */
    Body finish() {
        while (current.outer != null) {
            diagnostics.error(current.place, "Subcircuit '" + current.name + "' has no .ends.");
            current = current.outer;
        }
        return current;
    }

    void addElement(String name, Statement element) {
        Place earlier = elements.putIfAbsent(name, element.place());
        if (earlier != null) {
            throw new InputException(
                    element.place(),
                    "The name '" + name + "' is already used at " + earlier + ". Rename one of the two.");
        }
        current.statements.add(element);
    }

    void addCommand(Statement command) {
        boolean topLevelOnly = CommandBuilder.isAnalysis(command)
                || command instanceof Statement.Temperature
                || command instanceof Statement.Measure
                || command instanceof Statement.Check;
        if (topLevelOnly && current.outer != null) {
            throw new InputException(
                    command.place(),
                    "This card is not supported inside subcircuit '" + current.name + "'. Move it below the .ends.");
        }
        current.statements.add(command);
    }

    void define(Parameter parameter) {
        Parameter earlier = current.parameters.put(parameter.name(), parameter);
        if (earlier != null) {
            warnOfRepeat("Parameter", parameter.name(), parameter.place(), earlier.place(), "last");
        }
    }

    void define(String name, Body.Function function) {
        Body.Function earlier = current.functions.put(name, function);
        if (earlier != null) {
            warnOfRepeat("Function", name, function.place(), earlier.place(), "last");
        }
    }

    void define(String name, Body.ModelCard model) {
        Body.ModelCard earlier = current.models.putIfAbsent(name, model);
        if (earlier != null) {
            warnOfRepeat("Model", name, model.place(), earlier.place(), "first");
        }
    }

    void markBroken(String name, InputException error) {
        current.broken.put(name, error);
    }

    /** A file that is included twice repeats its definitions at the same place, which is harmless. */
    private void warnOfRepeat(String kind, String name, Place place, Place earlier, String winner) {
        if (!place.equals(earlier)) {
            diagnostics.warn(
                    place,
                    kind + " '" + name + "' is also defined at " + earlier + ". The " + winner + " one is used.");
        }
    }
}
