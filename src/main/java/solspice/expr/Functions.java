package solspice.expr;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The names of the built-in functions, and how many arguments each takes. */
public final class Functions {
    private static final Set<String> OF_ONE = Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "exp", "ln",
            "log10", "db", "sqrt", "sqr", "abs", "sgn", "u", "stp", "u2", "uramp", "buf", "inv", "floor", "ceil", "int",
            "round", "nint", "ph", "re", "im");
    private static final Set<String> OF_TWO = Set.of("atan2", "hypot", "pow", "pwr", "pwrs");
    private static final Set<String> OF_THREE = Set.of("if", "ternary_fcn", "limit");
    private static final Set<String> OF_MANY = Set.of("min", "max");
    private static final Set<String> OF_PAIRS = Set.of("table", "pwl");
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("log", "ln"),
            Map.entry("arcsin", "asin"),
            Map.entry("arccos", "acos"),
            Map.entry("arctan", "atan"),
            Map.entry("sign", "sgn"),
            Map.entry("tbl", "table"),
            Map.entry("fabs", "abs"),
            Map.entry("mag", "abs"),
            Map.entry("phase", "ph"),
            Map.entry("real", "re"),
            Map.entry("imag", "im"),
            Map.entry("img", "im"));
    private static final Set<String> NAMES = allNames();

    private Functions() {}

    /** Every function's name, in alphabetical order. */
    public static Set<String> names() {
        return NAMES;
    }

    /** Why this call cannot be made, as a sentence; null if it can. */
    public static @Nullable String arityProblem(String name, int count) {
        String function = canonical(name);
        String wanted;
        if (OF_ONE.contains(function)) {
            wanted = count == 1 ? null : "1 argument";
        } else if (OF_TWO.contains(function)) {
            wanted = count == 2 ? null : "2 arguments";
        } else if (OF_THREE.contains(function)) {
            wanted = count == 3 ? null : "3 arguments";
        } else if (OF_MANY.contains(function)) {
            wanted = count >= 2 ? null : "2 or more arguments";
        } else if (OF_PAIRS.contains(function)) {
            wanted = count >= 3 && count % 2 == 1 ? null : "an odd number of arguments (x, x1, y1, ...)";
        } else {
            return "there is no function '" + name + "'";
        }
        return wanted == null ? null : name + "() takes " + wanted + ", not " + count;
    }

    /** The main spelling of a function that has several. */
    public static String canonical(String name) {
        return SYNONYMS.getOrDefault(name, name);
    }

    private static Set<String> allNames() {
        Set<String> names = new TreeSet<>(SYNONYMS.keySet());
        names.addAll(OF_ONE);
        names.addAll(OF_TWO);
        names.addAll(OF_THREE);
        names.addAll(OF_MANY);
        names.addAll(OF_PAIRS);
        return Collections.unmodifiableSet(names);
    }
}
