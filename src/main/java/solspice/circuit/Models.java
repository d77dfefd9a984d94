package solspice.circuit;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import solspice.device.Parameter;
import solspice.device.ParameterTable;
import solspice.device.Parameters;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Suggestions;
import solspice.netlist.Field;
import solspice.netlist.Model;

/** Reads each {@code .model} card once, when an element first uses it. */
final class Models {
    private final Diagnostics diagnostics;
    private final @Nullable Transcript transcript;
    private final IdentityHashMap<Model, Parameters> read = new IdentityHashMap<>();

    Models(@Nullable Transcript transcript, Diagnostics diagnostics) {
        this.transcript = transcript;
        this.diagnostics = diagnostics;
    }

    Parameters parameters(Model model, ParameterTable table) {
        Parameters values = read.get(model);
        if (values == null) {
            values = table.defaults();
            for (Field field : model.fields()) {
                try {
                    values = assign(model, field, table, values);
                } catch (InputException error) {
                    diagnostics.add(error);
                }
            }
            read.put(model, values);
            if (transcript != null) {
                transcript.define(model, table, values);
            }
        }
        return values;
    }

    private Parameters assign(Model model, Field field, ParameterTable table, Parameters values) {
        if (!(field instanceof Field.Named named)) {
            diagnostics.warn(field.place(), "model " + model.name() + ": this is not NAME=VALUE, and is ignored");
            return values;
        }
        Parameter parameter = table.find(named.key());
        if (parameter != null) {
            return Assignments.set(values, parameter, named, model.scope());
        }
        if (!table.inertNames().contains(named.key())) {
            diagnostics.warn(
                    field.place(),
                    "model " + model.name() + ": the parameter '" + named.key() + "' is unknown, and is ignored."
                            + Suggestions.didYouMean(named.key(), table.names()));
        }
        return values;
    }
}
