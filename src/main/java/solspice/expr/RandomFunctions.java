package solspice.expr;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions that draw a number. Each becomes plain arithmetic on its arguments and one drawn constant. */
public final class RandomFunctions {
    private static final Set<String> NAMES = Set.of("gauss", "agauss", "unif", "aunif", "flat", "mc");

    private RandomFunctions() {}

    public static Set<String> names() {
        return NAMES;
    }

    /** Why this call cannot be made, as a sentence; null if it can. */
    public static @Nullable String arityProblem(String name, int count) {
        String form =
                switch (name) {
                    case "gauss" -> count >= 1 && count <= 3 ? null : "SIGMA), or gauss(NOMINAL, FRACTION[, SIGMAS]";
                    case "agauss" -> count == 2 || count == 3 ? null : "NOMINAL, SPREAD[, SIGMAS]";
                    case "aunif" -> count == 2 ? null : "NOMINAL, SPREAD";
                    case "flat" -> count == 1 ? null : "SPREAD";
                    default -> count == 2 ? null : "NOMINAL, FRACTION";
                };
        return form == null ? null : "the form is " + name + "(" + form + ")";
    }

    /** Returns a call's value, with the draw that a key of {@link Chance} names. */
    public static Expr draw(String name, List<Expr> arguments, long key) {
        Expr unit = new Expr.Constant(name.endsWith("gauss") ? Chance.normal(key, 0) : 2 * Chance.uniform(key, 0) - 1);
        Expr first = arguments.get(0);
        if (arguments.size() == 1) {
            return times(first, unit);
        }
        Expr deviation = times(arguments.get(1), unit);
        if (arguments.size() == 3) {
            deviation = new Expr.Binary(BinaryOp.DIVIDE, deviation, arguments.get(2));
        }
        boolean absolute = name.equals("agauss") || name.equals("aunif");
        return absolute ? plus(first, deviation) : times(first, plus(new Expr.Constant(1), deviation));
    }

    private static Expr times(Expr a, Expr b) {
        return new Expr.Binary(BinaryOp.MULTIPLY, a, b);
    }

    private static Expr plus(Expr a, Expr b) {
        return new Expr.Binary(BinaryOp.ADD, a, b);
    }
}
