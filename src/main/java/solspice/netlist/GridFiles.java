package solspice.netlist;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;

/** Finds and reads the grids of one flattening, each once. */
final class GridFiles {
    private final String deckName;
    private final Path deckFolder;
    private final Set<Path> files;
    private final Map<String, Grid> grids = new HashMap<>();
    private final Map<Path, CsvTable> tables = new HashMap<>();
    private final Map<String, InputException> failures = new HashMap<>();

    /** Each file that is found is added to {@code files}, even if it cannot be used. */
    GridFiles(String deckName, Path deckFolder, Set<Path> files) {
        this.deckName = deckName;
        this.deckFolder = deckFolder;
        this.files = files;
    }

    /** Elements ask for these while a circuit is built, which several threads may do at once. */
    synchronized CsvTable table(String name, Place place) {
        return tables.computeIfAbsent(find(name, place), file -> CsvTable.read(file, place));
    }

    private Path find(String name, Place place) {
        Path folder = place.file().equals(deckName) ? deckFolder : IncludePaths.folderOf(Path.of(place.file()));
        Path file = IncludePaths.find(name, List.of(folder, deckFolder), place);
        files.add(file);
        return file;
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
                grid = Grid.of(CsvTable.read(find(name.text(), name.place()), name.place()), rows, columns);
            } catch (InputException e) {
                failures.put(key, e);
                throw e;
            }
            grids.put(key, grid);
        }
        return grid;
    }
}
