package solspice.expr;

/** The prefix operators. */
public enum UnaryOp {
    NEGATE,
    NOT
}
