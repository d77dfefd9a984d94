package solspice.spark;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import solspice.circuit.CircuitBuilder;
import solspice.device.Draws;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.netlist.ParsedDeck;
import solspice.netlist.Netlist;
import solspice.netlist.NetlistReader;
import solspice.netlist.TextDecoder;
import solspice.sweep.Job;
import solspice.sweep.Point;
import solspice.sweep.Points;

/** Finds the files that the points of a job read. A CSV file is known only once a circuit that uses it is built. */
final class DeckFiles {
    private static final Pattern CONDITION = Pattern.compile("(?im)^\\s*\\.if\\b");

    private DeckFiles() {}

    static List<Path> of(Job job, int[] indexes) {
        ParsedDeck deck = NetlistReader.read(job.deck(), new Diagnostics());
        boolean conditional = deck.files().stream()
                .anyMatch(
                        file -> CONDITION.matcher(TextDecoder.read(file, null)).find());
        Points points = Points.of(deck.flatten(job.overrides(), job.seed(), 0, new Diagnostics()));
        for (int index : indexes) {
            // Without conditions, every point that can be built has the same cards.
            if (builds(deck, job, points.get(index)) && !conditional) {
                break;
            }
        }
        return deck.files();
    }

    private static boolean builds(ParsedDeck deck, Job job, Point point) {
        Map<String, Double> overrides = new HashMap<>(job.overrides());
        overrides.putAll(point.params());
        overrides.remove(Point.TEMPERATURE);
        Double drawn = overrides.remove("mc");
        int sample = drawn == null ? 0 : drawn.intValue();
        Diagnostics diagnostics = new Diagnostics();
        try {
            Netlist netlist = deck.flatten(overrides, job.seed(), sample, diagnostics);
            CircuitBuilder.build(netlist, Set.of(), new Draws(job.seed(), sample), diagnostics);
        } catch (InputException reportedWhenThePointRuns) {
            return false;
        }
        return !diagnostics.hasErrors();
    }
}
