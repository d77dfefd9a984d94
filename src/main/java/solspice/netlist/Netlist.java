package solspice.netlist;

import java.util.List;
import java.util.Map;
import solspice.diagnostic.Place;

/**
 * A deck with its subcircuits expanded. {@code parameters} holds the top-level parameters that are
 * constants, in the order of their definitions.
 */
public record Netlist(
        String title, Place titlePlace, List<Card> elements, List<Command> commands, Map<String, Double> parameters) {}
