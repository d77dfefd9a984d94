package solspice.design.mismatch;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The I-V curves of the first 1, 2, … cells of a column, summed over samples. Voltages add at equal current. The
 * currents at which they are added are halved until a cubic predicts every curve, so that they crowd where a weak cell
 * goes into reverse bias.
 */
final class ColumnCurves {
    /** The error allowed in a current, as a share of it and the photocurrent. Each half then does far better. */
    private static final double TOLERANCE = 2e-5;

    private static final int FIRST_INTERVALS = 8;

    /** The column at one current: each cell's voltage and −dV/dI, and their sums from the top. */
    private static final class Node {
        final double current;
        final double[] cellVolts;
        final double[] cellOhms;
        final double[] volts;
        final double[] ohms;

        Node(double current, int rows) {
            this.current = current;
            cellVolts = new double[rows];
            cellOhms = new double[rows];
            volts = new double[rows];
            ohms = new double[rows];
        }
    }

    /** The current of r + 1 cells at each voltage of the grid, summed over the samples. */
    final double[][] sums;
    /** Likewise its square. */
    final double[][] squares;

    private final VoltageGrid grid;
    private final int rows;
    /** For each row count, the highest voltage of the grid that the sample has not been given yet. */
    private final int[] pending;

    private CellCurve[] cells = {};
    private double typical;

    ColumnCurves(VoltageGrid grid, int rows) {
        this.grid = grid;
        this.rows = rows;
        sums = new double[rows][grid.size()];
        squares = new double[rows][grid.size()];
        pending = new int[rows];
    }

    /** Adds one sample, walking from a current that holds every curve above the grid to one that holds all below. */
    void add(CellCurve[] sample) {
        cells = sample;
        double greatest = 0;
        typical = Double.POSITIVE_INFINITY;
        for (CellCurve cell : cells) {
            greatest = Math.max(greatest, cell.photocurrent());
            typical = Math.min(typical, cell.photocurrent());
        }
        typical = Math.max(typical, greatest / 100);
        Arrays.fill(pending, grid.size() - 1);
        Deque<Node> nodes = new ArrayDeque<>();
        nodes.add(solve(0, null));
        while (!isAboveGrid(nodes.getFirst())) {
            nodes.addFirst(solve(Math.min(-greatest / 2, 3 * nodes.getFirst().current), null));
        }
        for (int k = 1; k <= FIRST_INTERVALS; k++) {
            nodes.addLast(solve(1.001 * greatest * k / FIRST_INTERVALS, nodes.getLast()));
        }
        Node left = nodes.removeFirst();
        for (Node right : nodes) {
            refine(left, right);
            left = right;
        }
    }

    private boolean isAboveGrid(Node node) {
        for (int r = 0; r < rows; r++) {
            if (node.volts[r] < (r + 1) * grid.top()) {
                return false;
            }
        }
        return true;
    }

    private Node solve(double current, @Nullable Node near) {
        Node node = new Node(current, rows);
        double volts = 0;
        double ohms = 0;
        for (int r = 0; r < rows; r++) {
            double guess = near == null ? Double.NaN : near.cellVolts[r] - (current - near.current) * near.cellOhms[r];
            node.cellVolts[r] = cells[r].voltage(current, guess);
            node.cellOhms[r] = cells[r].resistance();
            volts += node.cellVolts[r];
            ohms += node.cellOhms[r];
            node.volts[r] = volts;
            node.ohms[r] = ohms;
        }
        return node;
    }

    private void refine(Node left, Node right) {
        boolean wanted = false;
        for (int r = 0; r < rows && !wanted; r++) {
            wanted = isWanted(r, right);
        }
        if (!wanted) {
            return;
        }
        double allowed = TOLERANCE * (typical + Math.abs(right.current));
        Node middle = solve((left.current + right.current) / 2, left);
        if (right.current - left.current <= allowed || predicts(left, middle, right, allowed)) {
            record(left, middle);
            record(middle, right);
        } else {
            refine(left, middle);
            refine(middle, right);
        }
    }

    /** Whether the curve of r + 1 cells passes a voltage of the grid on its way down to this node. */
    private boolean isWanted(int r, Node node) {
        return pending[r] >= 0 && node.volts[r] <= (r + 1) * grid.step() * pending[r];
    }

    private boolean predicts(Node left, Node middle, Node right, double allowed) {
        for (int r = 0; r < rows; r++) {
            if (isWanted(r, right)) {
                // The error of a cubic peaks halfway in voltage, so the test holds only near there.
                double t = (left.volts[r] - middle.volts[r]) / (left.volts[r] - right.volts[r]);
                double weight = 4 * t * (1 - t);
                if (!(Math.abs(current(r, left, right, t) - middle.current) <= allowed * weight * weight)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void record(Node left, Node right) {
        for (int r = 0; r < rows; r++) {
            double step = (r + 1) * grid.step();
            double perVolt = 1 / (left.volts[r] - right.volts[r]);
            int k = pending[r];
            for (; k >= 0 && k * step >= right.volts[r]; k--) {
                double current = current(r, left, right, (left.volts[r] - k * step) * perVolt);
                current = Math.max(left.current, Math.min(right.current, current));
                sums[r][k] += current;
                squares[r][k] += current * current;
            }
            pending[r] = k;
        }
    }

    /** Hermite's cubic for the current, a share t of the way from one node's voltage to the other's. */
    private static double current(int r, Node left, Node right, double t) {
        double fall = left.volts[r] - right.volts[r];
        double rise = right.current - left.current;
        double bend = (1 - t) * (fall / left.ohms[r] - rise) - t * (fall / right.ohms[r] - rise);
        return left.current + t * (rise + (1 - t) * bend);
    }
}
