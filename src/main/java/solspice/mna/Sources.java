package solspice.mna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The independent sources of a circuit. Those that never change, such as an array's photocurrents, are summed once. */
final class Sources {
    private final List<Source> all;
    private final double[] steady;
    private Source[] varying = new Source[0];
    private boolean sorted;

    Sources(List<Source> all, int size) {
        this.all = List.copyOf(all);
        steady = new double[size];
        for (Source source : all) {
            source.joins(this);
        }
    }

    /** Says that a source which was steady is not. */
    void sortAgain() {
        sorted = false;
    }

    private void sort() {
        Arrays.fill(steady, 0);
        List<Source> others = new ArrayList<>();
        for (Source source : all) {
            if (source.isSteady()) {
                source.flow().add(steady, source.dc());
            } else {
                others.add(source);
            }
        }
        varying = others.toArray(new Source[0]);
        sorted = true;
    }

    /** Sets f to the sources' flows. */
    void start(Load load) {
        if (!sorted) {
            sort();
        }
        System.arraycopy(steady, 0, load.f, 0, steady.length);
        for (int i = 0; load.sourceScale != 1 && i < steady.length; i++) {
            load.f[i] *= load.sourceScale;
        }
        for (Source source : varying) {
            source.load(load);
        }
    }
}
