package solspice.netlist;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solspice.diagnostic.Diagnostics;

/** A parsed deck. It is immutable, and may be flattened many times, from any thread. */
public final class Deck {
    private final String title;
    private final Body top;
    private final Set<String> globalNodes;
    private final List<Path> files;

    Deck(String title, Body top, Set<String> globalNodes, List<Path> files) {
        this.title = title;
        this.top = top;
        this.globalNodes = Set.copyOf(globalNodes);
        this.files = List.copyOf(files);
    }

    /**
     * Expands subcircuits and evaluates parameters, with the overrides in place of the top-level
     * {@code .param} values. Errors are recorded, and the good cards kept.
     */
    public Netlist flatten(Map<String, Double> overrides, Diagnostics diagnostics) {
        return new Flattener(top, globalNodes, diagnostics).flatten(title, overrides);
    }

    /** Returns the files that were read, the deck's own first. */
    public List<Path> files() {
        return files;
    }
}
