package solspice.design.mismatch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the knee of every array up to a size. Each array is the top left corner of the largest, so its curve is a
 * partial sum of column curves. Sums run in a fixed order, whatever the number of threads.
 */
public record ArraySurvey(int rows, int cols, int samples, int threads) {
    /** How far past the mean cell's open circuit the first grid reaches. */
    private static final double REACH = 1.05;

    /** The sizes, by rows and then by columns. Each also gives its current at {@code loadVolts}. */
    public List<ArraySize> of(CellPopulation cells, double loadVolts) {
        CellCurve mean = cells.mean();
        ExecutorService pool = Executors.newFixedThreadPool(workers());
        try {
            for (double top = REACH * mean.voltage(0, Double.NaN); ; top *= 1.5) {
                List<ArraySize> sizes = on(VoltageGrid.upTo(top, mean.scale()), cells, loadVolts, pool);
                if (sizes != null) {
                    return sizes;
                }
            }
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        } finally {
            pool.shutdownNow();
        }
    }

    private int workers() {
        return Math.min(Math.min(threads, cols), Runtime.getRuntime().availableProcessors());
    }

    /** Null if some knee lies above the grid. */
    private @Nullable List<ArraySize> on(
            VoltageGrid grid, CellPopulation cells, double loadVolts, ExecutorService pool) {
        ColumnCurves total = new ColumnCurves(grid, rows);
        Knee[][] knees = new Knee[rows][cols];
        double[][] loadCurrents = new double[rows][cols];
        Deque<CompletableFuture<ColumnCurves>> running = new ArrayDeque<>();
        int started = 0;
        for (int c = 0; c < cols; c++) {
            while (started < cols && running.size() < 2 * workers()) {
                int column = ++started;
                running.add(CompletableFuture.supplyAsync(() -> column(grid, cells, column), pool));
            }
            ColumnCurves column = running.remove().join();
            for (int r = 0; r < rows; r++) {
                for (int k = 0; k < grid.size(); k++) {
                    total.sums[r][k] += column.sums[r][k];
                    total.squares[r][k] += column.squares[r][k];
                }
                Knee knee = grid.knee(total.sums[r]);
                if (knee == null) {
                    return null;
                }
                knees[r][c] = new Knee((r + 1) * knee.volts(), knee.amperes() / samples);
                double perRow = loadVolts / (r + 1);
                loadCurrents[r][c] = perRow <= grid.top() ? grid.at(total.sums[r], perRow) / samples : 0;
            }
        }
        Knee cell = cells.mean().knee();
        List<ArraySize> sizes = new ArrayList<>();
        for (int m = 1; m <= rows; m++) {
            for (int n = 1; n <= cols; n++) {
                Knee knee = knees[m - 1][n - 1];
                // Columns are independent, and at the knee a shift of voltage changes no power.
                double variance = cells.varies() ? columnVariance(grid, total, m, knee.volts()) : 0;
                sizes.add(new ArraySize(
                        m,
                        n,
                        knee,
                        knee.volts() / (m * cell.volts()),
                        knee.amperes() / (n * cell.amperes()),
                        Math.sqrt(n * variance / samples) / knee.amperes(),
                        loadCurrents[m - 1][n - 1]));
            }
        }
        return sizes;
    }

    /** The variance of one column's current, from all the columns drawn. */
    private double columnVariance(VoltageGrid grid, ColumnCurves total, int m, double volts) {
        double count = (double) cols * samples;
        int k = Math.min(grid.size() - 2, (int) (volts / m / grid.step()));
        double t = volts / m / grid.step() - k;
        double[] sums = total.sums[m - 1];
        double[] squares = total.squares[m - 1];
        double scatter = (1 - t) * (squares[k] - sums[k] * sums[k] / count)
                + t * (squares[k + 1] - sums[k + 1] * sums[k + 1] / count);
        return count > 1 ? Math.max(0, scatter) / (count - 1) : Double.NaN;
    }

    private ColumnCurves column(VoltageGrid grid, CellPopulation cells, int column) {
        ColumnCurves curves = new ColumnCurves(grid, rows);
        for (int sample = 1; sample <= samples; sample++) {
            curves.add(cells.column(column, rows, sample));
        }
        return curves;
    }
}
