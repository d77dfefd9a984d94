package solspice.expr;

import java.util.ArrayList;
import java.util.List;

/** An immutable expression tree. Every name in it is in lower case. */
public sealed interface Expr {
    /** A number. */
    record Constant(double value) implements Expr {}

    /** A parameter, a measurement, {@code time} or {@code temper}. */
    record Name(String name) implements Expr {}

    /** A circuit quantity, such as {@code v(a)}, {@code v(a,b)} or {@code i(r1)}. */
    record Probe(String kind, List<String> targets) implements Expr {
        /** Starts the kind of a probe that reads the column of a signal's imaginary part: "im:v". */
        public static final String IMAGINARY = "im:";

        public Probe {
            targets = List.copyOf(targets);
        }

        /** The signals that this probe reads, one for each target: "v(a)", "v(b)". Ground is "v(0)". */
        public List<String> signals() {
            String whole = kind.startsWith(IMAGINARY) ? kind.substring(IMAGINARY.length()) : kind;
            String base = whole.startsWith("v") ? "v" : whole.startsWith("i") ? "i" : whole;
            List<String> signals = new ArrayList<>(targets.size());
            for (String target : targets) {
                signals.add(base + "(" + target + ")");
            }
            return signals;
        }

        // Written out because the generated pair costs tens of milliseconds on first use.
        @Override
        public boolean equals(Object other) {
            return other instanceof Probe probe && kind.equals(probe.kind) && targets.equals(probe.targets);
        }

        @Override
        public int hashCode() {
            return 31 * kind.hashCode() + targets.hashCode();
        }
    }

    /** A prefix operator and its operand. */
    record Unary(UnaryOp op, Expr operand) implements Expr {}

    /** An infix operator and its operands. */
    record Binary(BinaryOp op, Expr left, Expr right) implements Expr {}

    /** {@code test ? then : otherwise}; any test but zero is true. */
    record Conditional(Expr test, Expr then, Expr otherwise) implements Expr {}

    /**
     * A call of one of the {@link Functions}, or of a {@code .func} or random function not yet substituted.
     *
     * @param site names the place of a call that may draw random numbers; otherwise empty
     */
    record Call(String function, List<Expr> arguments, String site) implements Expr {
        public Call(String function, List<Expr> arguments) {
            this(function, arguments, "");
        }

        public Call {
            arguments = List.copyOf(arguments);
        }
    }
}
