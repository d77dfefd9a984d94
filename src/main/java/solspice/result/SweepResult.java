package solspice.result;

import java.util.List;

/**
 * Everything that a sweep produced. Closing it frees the waveforms that were kept.
 *
 * @param stepped the names that tell the points apart, the fastest first; "mc" is the Monte Carlo sample
 * @param rows one for each point, by index
 */
public record SweepResult(String title, List<String> stepped, List<Row> rows) implements AutoCloseable {
    @Override
    public void close() {
        for (Row row : rows) {
            for (Plot plot : row.plots()) {
                plot.waveforms().close();
            }
        }
    }
}
