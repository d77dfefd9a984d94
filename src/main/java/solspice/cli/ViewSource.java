package solspice.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.netlist.Deck;
import solspice.netlist.Netlist;
import solspice.netlist.NetlistReader;
import solspice.output.RawReader;
import solspice.result.Progress;
import solspice.result.RunResult;
import solspice.sweep.Request;
import solspice.sweep.Simulation;

/** What {@code view} shows: a deck or a raw file, told apart by content. */
record ViewSource(Path file, RunOptions options) {
    /** Reads or simulates it. {@code onFiles} hears which files were read, before the long work starts. */
    RunResult load(Consumer<List<Path>> onFiles, Progress progress, Diagnostics diagnostics) {
        if (RawReader.isRaw(file)) {
            if (!options.overrides().isEmpty()) {
                throw new InputException(null, "'" + file + "' is a raw file, so -p cannot change it. Give its deck.");
            }
            onFiles.accept(List.of(file));
            return RawReader.read(file, diagnostics);
        }
        Deck deck = NetlistReader.read(file, diagnostics);
        Netlist netlist;
        try {
            netlist = deck.flatten(options.overrides(), diagnostics);
        } finally {
            onFiles.accept(deck.files());
        }
        RunResult run = Simulation.run(netlist, new Request(true, true, options.seed(), progress), diagnostics);
        if (diagnostics.hasErrors()) {
            run.close();
            diagnostics.throwIfErrors();
        }
        return run;
    }
}
