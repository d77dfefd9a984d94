package solspice.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Short ways to build expressions. A number among the operands stands for a constant. */
final class Trees {
    static final Expr X = new Expr.Probe("v", List.of("x"));
    static final Expr Y = new Expr.Probe("v", List.of("y"));
    private static final List<String> FUNCTIONS = List.copyOf(Functions.names());

    private Trees() {}

    static Expr call(String function, Object... arguments) {
        return new Expr.Call(function, Arrays.stream(arguments).map(Trees::tree).toList());
    }

    static Expr binary(Object left, BinaryOp op, Object right) {
        return new Expr.Binary(op, tree(left), tree(right));
    }

    static Expr tree(Object operand) {
        return operand instanceof Number number ? new Expr.Constant(number.doubleValue()) : (Expr) operand;
    }

    /** A tree over X and Y that may hold any operator and any function. */
    static Expr random(Random random, int depth) {
        if (depth == 0) {
            return List.of(X, Y, tree(4 * random.nextDouble() - 2)).get(random.nextInt(3));
        }
        Expr first = random(random, depth - 1);
        Expr second = random(random, random.nextInt(depth));
        return switch (random.nextInt(10)) {
            case 0 -> new Expr.Unary(random.nextBoolean() ? UnaryOp.NEGATE : UnaryOp.NOT, first);
            case 1 -> new Expr.Conditional(binary(X, BinaryOp.LESS, 0.3), first, second);
            case 2, 3 -> binary(first, BinaryOp.values()[random.nextInt(6)], second);
            case 4 -> binary(first, BinaryOp.values()[random.nextInt(BinaryOp.values().length)], second);
            default -> randomCall(random, first, second);
        };
    }

    private static Expr randomCall(Random random, Expr first, Expr second) {
        String function = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
        if (Functions.arityProblem(function, 3) == null
                && Functions.arityProblem(function, 4) != null
                && Functions.arityProblem(function, 7) == null) {
            return call(function, first, -1, second, call("tanh", Y), 0.7, 1.5, X);
        }
        List<Expr> arguments = new ArrayList<>(List.of(first));
        while (Functions.arityProblem(function, arguments.size()) != null) {
            arguments.add(arguments.size() == 1 ? second : random(random, 0));
        }
        return new Expr.Call(function, arguments);
    }
}
