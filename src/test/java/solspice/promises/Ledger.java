package solspice.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A list of promised names, to which lines are added and from which none is ever taken. */
final class Ledger {
    static final Path FOLDER = Path.of("src/test/resources/promises");
    static final boolean ADDING = "add".equals(System.getProperty("solspice.promises"));

    private Ledger() {}

    static void hold(String file, Collection<String> present) throws IOException {
        Path path = FOLDER.resolve(file);
        Set<String> promised = new TreeSet<>(Files.exists(path) ? Files.readAllLines(path) : List.of());
        if (ADDING && promised.addAll(present)) {
            Files.writeString(path, String.join("\n", promised) + "\n");
        }
        assertThat(without(promised, present))
                .as("promised in %s, but gone", file)
                .isEmpty();
        assertThat(without(present, promised))
                .as("new; if it is to be promised, run this with -Dsolspice.promises=add")
                .isEmpty();
        assertThat(promised).isNotEmpty();
    }

    private static Set<String> without(Collection<String> all, Collection<String> others) {
        Set<String> rest = new TreeSet<>(all);
        rest.removeAll(new HashSet<>(others));
        return rest;
    }
}
