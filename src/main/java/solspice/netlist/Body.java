package solspice.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;
import solspice.expr.Expr;

/**
 * The parsed contents of a subcircuit, a loop or the top level. All instances share it, and nothing
 * changes it once the deck is read.
 */
final class Body {
    /** A {@code .func}. */
    record Function(List<String> formals, Expr value, Place place) {}

    /** A {@code .model}; {@code base} is the model after AKO:, and the type may then be empty. */
    record ModelCard(String type, @Nullable String base, List<Field> fields, Place place) {}

    final String name;
    final Place place;

    /** The body in which this one is defined; null at the top level. */
    final @Nullable Body outer;

    final List<String> pins = new ArrayList<>();
    final Map<String, Integer> pinIndex = new HashMap<>();
    final List<Statement> statements = new ArrayList<>();
    final Map<String, Parameter> parameters = new LinkedHashMap<>();
    final Map<String, Function> functions = new HashMap<>();
    final Map<String, ModelCard> models = new HashMap<>();
    final Map<String, Body> subcircuits = new HashMap<>();

    /** Names whose definition has a syntax error. A use repeats that error and adds no other. */
    final Map<String, InputException> broken = new HashMap<>();

    /** The subcircuit or top level around a loop; otherwise this body itself. */
    final Body home;

    /** The names of the parameters, conditional ones included. A loop's counter is the first. */
    final Set<String> parameterNames = new LinkedHashSet<>();

    /** The parameters on the .subckt card, and those of them that have no default. */
    final List<String> settings = new ArrayList<>();

    final List<String> required = new ArrayList<>();

    final Map<String, List<Choice.Guarded<Parameter>>> guardedParameters = new HashMap<>();
    final Map<String, List<Choice.Guarded<ModelCard>>> guardedModels = new HashMap<>();

    /** The names of models that have holes, as written. */
    final Set<String> generatedModels = new LinkedHashSet<>();

    /** Whether this is a block of the library, which sees none of the deck's parameters and global nodes. */
    boolean builtIn;

    /** Whether the names of its elements are known only when it is expanded. */
    boolean generates;

    /** Whether it holds anything for {@link Declarations}. */
    boolean declares;

    boolean hasAnalysis;
    int aliases;

    /** What the whole deck shows of its origin; null but at its top level. */
    @Nullable
    LtspiceSigns signs;

    private final boolean loop;
    private volatile @Nullable Set<String> usedNames;

    Body(String name, Place place, @Nullable Body outer, boolean loop) {
        this.loop = loop;
        home = loop && outer != null ? outer.home : this;
        this.name = name;
        this.place = place;
        this.outer = outer;
    }

    /** Tells whether an X card may set that parameter. */
    boolean accepts(String parameter) {
        return builtIn ? settings.contains(parameter) : parameters.containsKey(parameter);
    }

    /** Tells whether a value here reads that name, which an X card may then give, as in LTspice. */
    boolean uses(String parameter) {
        Set<String> names = usedNames;
        if (names == null) {
            names = builtIn ? Set.of() : UsedNames.of(this);
            usedNames = names;
        }
        return names.contains(parameter);
    }

    boolean isLoop() {
        return loop;
    }

    /** Returns the innermost subcircuit of that name that this body can see. */
    @Nullable
    Body subcircuit(String wanted) {
        for (Body body = this; body != null; body = body.outer) {
            Body found = body.subcircuits.get(wanted);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Throws the syntax error in the definition of a name, if there is one. */
    void throwIfBroken(String wanted) {
        for (Body body = this; body != null; body = body.outer) {
            InputException error = body.broken.get(wanted);
            if (error != null) {
                throw error;
            }
        }
    }
}
