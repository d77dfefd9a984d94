package solspice.circuit;

import solspice.mna.Branch;

/** Disjoint sets of nodes. */
final class Groups {
    private final int[] parent;

    Groups(int size) {
        parent = new int[size];
        for (int i = 0; i < size; i++) {
            parent[i] = i;
        }
    }

    /** The lowest node of the set, so 0 for whatever is joined to ground. */
    int find(int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Joins the two ends of a branch; false if they were joined already. */
    boolean join(Branch branch) {
        int a = find(branch.plus());
        int b = find(branch.minus());
        parent[Math.max(a, b)] = Math.min(a, b);
        return a != b;
    }
}
