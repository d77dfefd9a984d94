package solspice.netlist;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solspice.diagnostic.InputException;

/** Finds and reads the grids of one flattening, each once. */
final class GridFiles {
    private final String deckName;
    private final Path deckFolder;
    private final Set<Path> files;
    private final Map<String, Grid> grids = new HashMap<>();
    private final Map<String, InputException> failures = new HashMap<>();

    /** Each file that is found is added to {@code files}, even if it cannot be used. */
    GridFiles(String deckName, Path deckFolder, Set<Path> files) {
        this.deckName = deckName;
        this.deckFolder = deckFolder;
        this.files = files;
    }

    Grid read(Symbol name, int rows, int columns) {
        String from = name.place().file();
        String key = from + "\n" + name.text() + "\n" + rows + " " + columns;
        Grid grid = grids.get(key);
        InputException failure = failures.get(key);
        if (failure != null) {
            throw failure;
        } else if (grid == null) {
            try {
                Path folder = from.equals(deckName) ? deckFolder : IncludePaths.folderOf(Path.of(from));
                Path file = IncludePaths.find(name.text(), List.of(folder, deckFolder), name.place());
                files.add(file);
                grid = Grid.of(CsvTable.read(file, name.place()), rows, columns);
            } catch (InputException e) {
                failures.put(key, e);
                throw e;
            }
            grids.put(key, grid);
        }
        return grid;
    }
}
