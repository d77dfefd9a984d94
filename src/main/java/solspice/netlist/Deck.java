package solspice.netlist;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solspice.diagnostic.Diagnostics;

/** A parsed deck. It may be flattened many times, from any thread. */
public final class Deck {
    private final String title;
    private final Body top;
    private final Set<String> globalNodes;
    private final Set<Path> files;
    private final Path folder;

    Deck(String title, Body top, Set<String> globalNodes, List<Path> files, Path folder) {
        this.folder = folder;
        this.title = title;
        this.top = top;
        this.globalNodes = Set.copyOf(globalNodes);
        this.files = new java.util.concurrent.CopyOnWriteArraySet<>(files);
    }

    /**
     * Expands subcircuits and evaluates parameters, with the overrides in place of the top-level
     * {@code .param} values. Errors are recorded, and the good cards kept.
     */
    public Netlist flatten(Map<String, Double> overrides, Diagnostics diagnostics) {
        Hierarchy hierarchy = new Hierarchy(globalNodes, new Library(), new GridFiles(top.place.file(), folder, files));
        return new Flattener(top, hierarchy, diagnostics).flatten(title, overrides);
    }

    /** Returns the files that were read, the deck's own first. A grid is among them once a flattening has used it. */
    public List<Path> files() {
        return List.copyOf(files);
    }
}
