package solspice.linalg;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Solves many systems of one pattern: orders it once, keeps its pivots while they are good, and refactors. */
public final class SparseLu {
    /** How much the ordering's pivots are favoured: first strongly, then not at all, which is partial pivoting. */
    private static final double[] PREFERENCES = {1e3, 1};

    private final SparsePattern pattern;
    private final Ordering ordering;
    private @Nullable Refactoring factors;
    private boolean muchFill;

    public SparseLu(SparsePattern pattern) {
        this.pattern = pattern;
        this.ordering = Ordering.of(pattern);
    }

    /** Factors the matrix whose entries are given by slot; false if it is singular. */
    public boolean factor(double[] values) {
        if (factors != null && factors.factor(values)) {
            return true;
        }
        for (double preference : PREFERENCES) {
            LuPattern chosen = LuPattern.choose(pattern, values, ordering, preference);
            if (chosen != null) {
                muchFill = chosen.work > 6L * chosen.factors.entries();
                factors = muchFill ? new ColumnRefactoring(chosen) : new FlatRefactoring(chosen);
                if (factors.factor(values)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Solves A·x = b with the last factors, and overwrites b. */
    public void solve(double[] b, double[] x) {
        Objects.requireNonNull(factors).solve(b, x);
    }

    /** Whether a factorisation costs many solves, so that old factors are worth an extra iteration. */
    public boolean isCostly() {
        return muchFill;
    }
}
