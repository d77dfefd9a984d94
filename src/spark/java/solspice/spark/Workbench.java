package solspice.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkFiles;
import solspice.result.Row;
import solspice.sweep.PointRunner;

/** A shipment, unpacked and parsed on an executor. Its tasks share it. */
final class Workbench {
    private final Shipment shipment;
    private final Mirror mirror;
    private final PointRunner runner;

    Workbench(Shipment shipment) {
        this.shipment = shipment;
        try {
            mirror = newMirror();
            runner = new PointRunner(shipment.unpack(mirror));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot unpack the deck", e);
        }
    }

    /** Makes an empty mirror among the application's files, which Spark cleans up. */
    static Mirror newMirror() throws IOException {
        return new Mirror(Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "solspice")
                .toRealPath());
    }

    Row run(int index) {
        Row row = runner.run(index);
        String failure = row.failure();
        return new Row(
                row.index(),
                row.params(),
                row.values(),
                row.checks(),
                row.stats(),
                row.messages().stream()
                        .map(message -> shipment.restoreNames(message, mirror))
                        .toList(),
                failure == null ? null : shipment.restoreNames(failure, mirror),
                List.of());
    }
}
