package solspice.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.Place;
import solspice.expr.Expr;
import solspice.expr.Exprs;

/** The names of a deck's results, as each instance sees them. */
final class Results {
    private static final List<String> OF_CURVE = List.of("isc", "voc", "vmp", "imp", "pmp", "rmp", "ff", "peaks");

    /** An option, and the axis of an AC analysis, which can be read like results. */
    private static final List<String> BUILT_IN = List.of("tnom", "frequency");

    private final List<String> shared = new ArrayList<>(BUILT_IN);
    private final NavigableSet<String> fullNames = new TreeSet<>();
    private final Map<Instance, View> views = new HashMap<>();
    private final Diagnostics diagnostics;

    /** What names mean in one instance; {@code clashes} are those that its parameters also have. */
    private record View(Map<String, Expr> names, Map<String, Expr> clashes) {}

    Results(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    void add(String fullName) {
        fullNames.add(fullName);
    }

    /** Adds a result of the whole circuit, which every instance reads by the same name. */
    void addShared(String name) {
        shared.add(name);
    }

    void addCurve(String fullName) {
        for (String figure : OF_CURVE) {
            add(fullName + "." + figure);
        }
    }

    /** Resolves a signal or a bound of a measurement, where a parameter hides a result of its name. */
    Expr inMeasurement(Expr written, Instance scope, Place place) {
        return new Resolver()
                .withResults(written, scope, place, view(scope.home).names());
    }

    /**
     * Resolves an expression of PARAM, {@code .check} or {@code .assume}. There a measurement other than {@code own}
     * hides a parameter of its name; otherwise a check could pass by comparing a design value with itself.
     */
    Expr inFormula(Expr written, String own, Instance scope, Place place) {
        View view = view(scope.home);
        if (view.clashes().isEmpty()) {
            return inMeasurement(written, scope, place);
        }
        Map<String, Expr> names = new HashMap<>(view.clashes());
        names.remove(own);
        names.putAll(view.names());
        Expr expr = new Resolver().withResults(written, scope, place, names);
        for (Expr leaf : Exprs.leaves(expr)) {
            if (leaf instanceof Expr.Name full && full.name().startsWith(scope.prefix)) {
                String name = full.name().substring(scope.prefix.length());
                if (view.clashes().containsKey(name)) {
                    diagnostics.warn(
                            place,
                            "'" + name + "' is both a parameter and a measurement. Here it is the measurement;"
                                    + " rename one of them");
                }
            }
        }
        return expr;
    }

    private View view(Instance home) {
        View view = views.get(home);
        if (view == null) {
            view = new View(new HashMap<>(), new HashMap<>());
            for (String name : shared) {
                if (home.owner(name) == null) {
                    view.names().put(name, new Expr.Name(name));
                }
            }
            for (String full : fullNames.subSet(home.prefix, home.prefix + Character.MAX_VALUE)) {
                String name = full.substring(home.prefix.length());
                (home.body.parameterNames.contains(name) ? view.clashes() : view.names())
                        .put(name, new Expr.Name(full));
            }
            views.put(home, view);
        }
        return view;
    }
}
