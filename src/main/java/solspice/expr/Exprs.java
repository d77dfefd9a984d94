package solspice.expr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Walks over expression trees. */
public final class Exprs {
    private static final UnaryOperator<Expr> FOLD = new Folder();

    private Exprs() {}

    /** Evaluates every constant part, {@code pi} included. A part with no value becomes NaN. */
    public static Expr fold(Expr expr) {
        return rewrite(expr, FOLD);
    }

    /** Applies a rule to every node, children first. What the rule returns is not walked again. */
    public static Expr rewrite(Expr expr, UnaryOperator<Expr> rule) {
        Expr rebuilt = expr;
        if (expr instanceof Expr.Unary unary) {
            rebuilt = new Expr.Unary(unary.op(), rewrite(unary.operand(), rule));
        } else if (expr instanceof Expr.Binary binary) {
            rebuilt = new Expr.Binary(binary.op(), rewrite(binary.left(), rule), rewrite(binary.right(), rule));
        } else if (expr instanceof Expr.Conditional choice) {
            rebuilt = new Expr.Conditional(
                    rewrite(choice.test(), rule), rewrite(choice.then(), rule), rewrite(choice.otherwise(), rule));
        } else if (expr instanceof Expr.Call call) {
            List<Expr> arguments = new ArrayList<>(call.arguments().size());
            for (Expr argument : call.arguments()) {
                arguments.add(rewrite(argument, rule));
            }
            rebuilt = new Expr.Call(call.function(), arguments);
        }
        return rule.apply(rebuilt);
    }

    /** The distinct names and probes, from left to right. */
    public static List<Expr> leaves(Expr expr) {
        Map<String, Expr> found = new LinkedHashMap<>();
        collectLeaves(expr, found);
        return List.copyOf(found.values());
    }

    private static void collectLeaves(Expr expr, Map<String, Expr> found) {
        if (expr instanceof Expr.Name || expr instanceof Expr.Probe) {
            found.putIfAbsent(print(expr), expr);
        }
        for (Expr child : children(expr)) {
            collectLeaves(child, found);
        }
    }

    /** The operands or arguments of a node. */
    public static List<Expr> children(Expr expr) {
        if (expr instanceof Expr.Unary unary) {
            return List.of(unary.operand());
        } else if (expr instanceof Expr.Binary binary) {
            return List.of(binary.left(), binary.right());
        } else if (expr instanceof Expr.Conditional choice) {
            return List.of(choice.test(), choice.then(), choice.otherwise());
        }
        return expr instanceof Expr.Call call ? call.arguments() : List.of();
    }

    /** The expression as netlist text, with brackets wherever dialects could read it differently. */
    public static String print(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return SpiceNumber.print(constant.value());
        } else if (expr instanceof Expr.Name name) {
            return name.name();
        } else if (expr instanceof Expr.Probe probe) {
            return probe.kind() + "(" + String.join(",", probe.targets()) + ")";
        } else if (expr instanceof Expr.Unary unary) {
            return (unary.op() == UnaryOp.NEGATE ? "-" : "!") + operand(unary.operand());
        } else if (expr instanceof Expr.Binary binary) {
            boolean chain = binary.left() instanceof Expr.Binary left
                    && chainLevel(binary.op()) > 0
                    && chainLevel(left.op()) >= chainLevel(binary.op());
            String left = chain ? print(binary.left()) : operand(binary.left());
            return left + binary.op().symbol() + operand(binary.right());
        } else if (expr instanceof Expr.Conditional choice) {
            return operand(choice.test()) + " ? " + operand(choice.then()) + " : " + operand(choice.otherwise());
        }
        Expr.Call call = (Expr.Call) expr;
        List<String> arguments = new ArrayList<>();
        for (Expr argument : call.arguments()) {
            arguments.add(print(argument));
        }
        return call.function() + "(" + String.join(", ", arguments) + ")";
    }

    private static int chainLevel(BinaryOp op) {
        return switch (op) {
            case ADD, SUBTRACT -> 1;
            case MULTIPLY, DIVIDE -> 2;
            default -> 0;
        };
    }

    private static String operand(Expr expr) {
        String text = print(expr);
        boolean compound =
                expr instanceof Expr.Binary || expr instanceof Expr.Conditional || expr instanceof Expr.Unary;
        return compound || text.startsWith("-") ? "(" + text + ")" : text;
    }

    /** Folds one node whose children are folded already. */
    private static final class Folder implements UnaryOperator<Expr> {
        @Override
        public Expr apply(Expr expr) {
            if (expr instanceof Expr.Name name) {
                return name.name().equals("pi") ? new Expr.Constant(Math.PI) : expr;
            } else if (expr instanceof Expr.Unary unary && unary.operand() instanceof Expr.Constant a) {
                return new Expr.Constant(
                        unary.op() == UnaryOp.NEGATE ? -a.value() : BinaryOp.EQUAL.apply(a.value(), 0));
            } else if (expr instanceof Expr.Binary binary
                    && binary.left() instanceof Expr.Constant a
                    && binary.right() instanceof Expr.Constant b) {
                return new Expr.Constant(binary.op().apply(a.value(), b.value()));
            } else if (expr instanceof Expr.Conditional choice && choice.test() instanceof Expr.Constant test) {
                return choose(test, test.value() != 0, choice.then(), choice.otherwise());
            }
            return expr instanceof Expr.Call call ? foldCall(call) : expr;
        }

        private static Expr foldCall(Expr.Call call) {
            List<Expr> arguments = call.arguments();
            if (Functions.arityProblem(call.function(), arguments.size()) != null) {
                return call;
            }
            boolean isIf = call.function().equals("if");
            if ((isIf || call.function().equals("ternary_fcn")) && arguments.get(0) instanceof Expr.Constant test) {
                boolean holds = isIf ? test.value() > 0.5 : test.value() != 0;
                return choose(test, holds, arguments.get(1), arguments.get(2));
            }
            for (Expr argument : arguments) {
                if (!(argument instanceof Expr.Constant)) {
                    return call;
                }
            }
            return new Expr.Constant(Formula.of(call).value(new double[0]));
        }

        private static Expr choose(Expr.Constant test, boolean holds, Expr then, Expr otherwise) {
            return Double.isNaN(test.value()) ? test : holds ? then : otherwise;
        }
    }
}
