package solspice.netlist;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What all the instances of one flattening share: the global nodes, and each other by name. */
final class Hierarchy {
    private final Set<String> globalNodes;
    private final Map<String, Instance> instances = new HashMap<>();

    Hierarchy(Set<String> globalNodes) {
        this.globalNodes = globalNodes;
    }

    /** PSpice's nodes that start with $G_ are global without a card. */
    boolean isGlobal(String node) {
        return globalNodes.contains(node) || node.startsWith("$g_");
    }

    void add(String fullName, Instance instance) {
        instances.put(fullName, instance);
    }

    /** Follows a path such as {@code x1.in}, or LTspice's {@code x1:in}, through an instance's pin. */
    String node(String fullName) {
        String dotted = fullName.replace(':', '.');
        for (int dot = dotted.lastIndexOf('.'); dot > 0; dot = dotted.lastIndexOf('.', dot - 1)) {
            Instance instance = instances.get(dotted.substring(0, dot));
            if (instance != null) {
                return instance.ownNode(fullName.substring(dot + 1));
            }
        }
        return fullName;
    }

    /** Reads LTspice's {@code x1:r2} and ngspice's {@code r.x1.r2} as {@code x1.r2}. */
    String element(String prefix, String name) {
        String path = name.startsWith(".x", 1) ? name.substring(2) : name;
        String dotted = prefix.concat(path.replace(':', '.'));
        int dot = dotted.lastIndexOf('.');
        boolean inInstance = dot >= prefix.length() && dot > 0 && instances.containsKey(dotted.substring(0, dot));
        return inInstance ? dotted : prefix.concat(name);
    }
}
