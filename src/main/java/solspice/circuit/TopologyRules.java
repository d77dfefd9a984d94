package solspice.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import solspice.circuit.Topology.Edge;
import solspice.circuit.Topology.Link;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.Place;
import solspice.mna.Branch;
import solspice.mna.Equations;
import solspice.mna.Groups;
import solspice.netlist.Card;

/** Finds the wiring mistakes that would leave the equations with no solution, or with many. */
final class TopologyRules {
    private static final int MOST_NAMED = 6;

    private final Topology topology;
    private final Equations equations;
    private final Diagnostics diagnostics;

    TopologyRules(Topology topology, Equations equations, Diagnostics diagnostics) {
        this.topology = topology;
        this.equations = equations;
        this.diagnostics = diagnostics;
    }

    /**
     * Reports the mistakes, and returns the nodes that have no DC path.
     *
     * @param needsDc whether any analysis needs an operating point
     * @param held the nodes that {@code .ic} holds in every such analysis
     */
    List<Integer> check(boolean needsDc, Set<Integer> held) {
        checkLoops(needsDc);
        if (!topology.isTouched(Branch.GROUND)) {
            List<Integer> all = new ArrayList<>();
            for (int node = 1; node < equations.size(); node++) {
                all.add(node);
            }
            error(
                    all,
                    "the circuit has no ground, so no voltage is defined at " + names(all) + ". Rename one node to 0");
            return List.of();
        }
        Groups conducting = new Groups(equations.size());
        Groups connected = new Groups(equations.size());
        for (Edge edge : topology.edges) {
            if (edge.link() != Link.CURRENT) {
                connected.join(edge.ends());
                if (edge.link() != Link.CAPACITIVE) {
                    conducting.join(edge.ends());
                }
            }
        }
        for (List<Integer> island : apart(connected).values()) {
            reportIsland(island, connected);
        }
        List<Integer> floating = new ArrayList<>();
        for (List<Integer> group : apart(conducting).values()) {
            if (needsDc && connected.find(group.get(0)) == Branch.GROUND && Collections.disjoint(group, held)) {
                reportCapacitive(group, conducting);
                floating.add(group.get(0));
            }
        }
        return floating;
    }

    private void reportIsland(List<Integer> island, Groups connected) {
        List<String> feeds = currentSourcesInto(island.get(0), connected);
        error(
                island,
                feeds.isEmpty()
                        ? "nothing joins " + names(island) + " to ground, so the voltage there is not defined."
                                + " Check the spelling, or add a large resistor to node 0"
                        : "only the current of " + list(feeds) + " reaches " + names(island)
                                + ", and it has nowhere to go. Add a resistor for it to flow through");
    }

    private void reportCapacitive(List<Integer> group, Groups conducting) {
        List<String> feeds = currentSourcesInto(group.get(0), conducting);
        String fed = feeds.isEmpty() ? "" : " Any steady current from " + list(feeds) + " drives it very far.";
        diagnostics.warn(
                placeOf(group),
                "only capacitors hold " + names(group)
                        + ", so a leak of 1 TΩ to ground sets the operating point there." + fed
                        + " Add a resistor, or give the voltage with .ic");
    }

    private List<String> currentSourcesInto(int node, Groups groups) {
        List<String> feeds = new ArrayList<>();
        int group = groups.find(node);
        for (Edge edge : topology.edges) {
            boolean crosses = (groups.find(edge.ends().plus()) == group)
                    != (groups.find(edge.ends().minus()) == group);
            if (edge.link() == Link.CURRENT && crosses) {
                feeds.add(edge.card().name());
            }
        }
        return feeds;
    }

    /** The groups of named nodes that do not hold ground; no more of them than can be reported. */
    private Map<Integer, List<Integer>> apart(Groups groups) {
        Map<Integer, List<Integer>> apart = new LinkedHashMap<>();
        for (int node = 1; node < equations.size(); node++) {
            if (topology.isTouched(node) && groups.find(node) != Branch.GROUND) {
                apart.computeIfAbsent(groups.find(node), group -> new ArrayList<>())
                        .add(node);
            }
        }
        return apart;
    }

    private void checkLoops(boolean inductorsAreShorts) {
        Groups fixed = new Groups(equations.size());
        List<Edge> tree = new ArrayList<>();
        int found = 0;
        for (Edge edge : topology.edges) {
            if (edge.link() == Link.VOLTAGE || (inductorsAreShorts && edge.link() == Link.INDUCTIVE)) {
                if (fixed.join(edge.ends())) {
                    tree.add(edge);
                } else if (found++ < MOST_NAMED) {
                    reportLoop(edge, tree);
                }
            }
        }
    }

    private void reportLoop(Edge closing, List<Edge> tree) {
        List<Edge> loop = path(tree, closing.ends());
        loop.add(closing);
        List<String> elements = new ArrayList<>();
        boolean inductive = false;
        for (Edge edge : loop) {
            elements.add(edge.card().name());
            inductive |= edge.link() == Link.INDUCTIVE;
        }
        diagnostics.error(
                closing.card().place(),
                list(elements) + (loop.size() == 1 ? " forms" : " form")
                        + " a loop with no resistance, so the current in it is not defined"
                        + (inductive
                                ? " at DC. Add a resistance in series, or use .tran with uic"
                                : ". Add a resistance in series"));
    }

    /** The edges of the tree between two of its nodes. */
    private static List<Edge> path(List<Edge> tree, Branch ends) {
        Map<Integer, List<Edge>> touching = new HashMap<>();
        for (Edge edge : tree) {
            touching.computeIfAbsent(edge.ends().plus(), node -> new ArrayList<>())
                    .add(edge);
            touching.computeIfAbsent(edge.ends().minus(), node -> new ArrayList<>())
                    .add(edge);
        }
        Map<Integer, Edge> reachedBy = new HashMap<>();
        Deque<Integer> queue = new ArrayDeque<>(List.of(ends.plus()));
        while (!queue.isEmpty()) {
            int node = queue.remove();
            for (Edge edge : touching.getOrDefault(node, List.of())) {
                int other = otherEnd(edge, node);
                if (other != ends.plus() && reachedBy.putIfAbsent(other, edge) == null) {
                    queue.add(other);
                }
            }
        }
        List<Edge> path = new ArrayList<>();
        int node = ends.minus();
        for (Edge edge = reachedBy.get(node); edge != null; edge = reachedBy.get(node)) {
            path.add(edge);
            node = otherEnd(edge, node);
        }
        return path;
    }

    private static int otherEnd(Edge edge, int node) {
        return edge.ends().plus() + edge.ends().minus() - node;
    }

    private void error(List<Integer> nodes, String message) {
        diagnostics.error(placeOf(nodes), message);
    }

    private @Nullable Place placeOf(List<Integer> nodes) {
        Card user = nodes.isEmpty() ? null : topology.firstUser(nodes.get(0));
        return user == null ? null : user.place();
    }

    private String names(List<Integer> nodes) {
        List<String> names = new ArrayList<>();
        for (int node : nodes) {
            if (topology.isTouched(node)) {
                names.add(equations.unknown(node).name());
            }
        }
        return (names.size() == 1 ? "node " : "nodes ") + list(names);
    }

    private static String list(List<String> names) {
        int shown = Math.min(names.size() - 1, MOST_NAMED);
        if (shown <= 0) {
            return String.join("", names);
        }
        int rest = names.size() - shown;
        return String.join(", ", names.subList(0, shown)) + " and " + (rest == 1 ? names.get(shown) : rest + " more");
    }
}
