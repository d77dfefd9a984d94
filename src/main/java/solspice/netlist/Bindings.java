package solspice.netlist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solspice.diagnostic.InputException;
import solspice.expr.Expr;

/** The parameter values of one instance: what its caller passes, and what is worked out so far. */
final class Bindings {
    private final List<Parameter> arguments;
    private Map<String, Expr> values = Map.of();
    private Map<String, InputException> failures = Map.of();

    Bindings(List<Parameter> arguments) {
        this.arguments = arguments;
    }

    /** Returns what the X card gives for a parameter. It is to be read in the caller's scope. */
    @Nullable
    Parameter argument(String name) {
        for (Parameter argument : arguments) {
            if (argument.name().equals(name)) {
                return argument;
            }
        }
        return null;
    }

    /** Returns a value that is already worked out, or throws the error that this met. */
    @Nullable
    Expr known(String name) {
        InputException failure = failures.get(name);
        if (failure != null) {
            throw failure;
        }
        return values.get(name);
    }

    void set(String name, Expr value) {
        if (values.isEmpty()) {
            values = new HashMap<>(4);
        }
        values.put(name, value);
    }

    void fail(String name, InputException failure) {
        if (failures.isEmpty()) {
            failures = new HashMap<>(4);
        }
        failures.put(name, failure);
    }
}
