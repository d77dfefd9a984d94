package solspice.analysis;

import java.util.List;
import java.util.Map;
import solspice.mna.Stored;

/**
 * What a deck says about where a solution starts. The maps go from a node's unknown to its voltage.
 *
 * @param initial nodes that are held until a transient starts ({@code .ic})
 * @param hints nodes that are held for a first guess and then released ({@code .nodeset})
 * @param floating nodes with no DC path, which a leak to ground defines in DC analyses
 * @param stored the {@code IC=} values of capacitors and inductors, for a transient with {@code uic}
 */
public record Start(
        Map<Integer, Double> initial, Map<Integer, Double> hints, List<Integer> floating, List<Stored> stored) {}
