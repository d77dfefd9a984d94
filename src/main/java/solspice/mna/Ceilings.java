package solspice.mna;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Values of unknowns above which a model is doubtful, and the warnings of those that a solution has passed. */
public final class Ceilings {
    private record Ceiling(int unknown, double highest, String warning) {}

    private final List<Ceiling> ceilings = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public void add(int unknown, double highest, String warning) {
        ceilings.add(new Ceiling(unknown, highest, warning));
    }

    /** Looks at a solution; Newton's trial points do not count. */
    public void watch(double[] x) {
        for (int k = 0; k < ceilings.size(); k++) {
            Ceiling ceiling = ceilings.get(k);
            if (x[ceiling.unknown()] > ceiling.highest()) {
                warnings.add(ceiling.warning());
            }
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
