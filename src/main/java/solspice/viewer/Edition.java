package solspice.viewer;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import solspice.diagnostic.Diagnostic;

/** One result on show. Its waveforms are freed when the last holder closes it. */
final class Edition implements AutoCloseable {
    private final Exhibit exhibit;
    private final List<Sheet> sheets;
    private final int version;
    private final String json;
    private final AtomicInteger holders = new AtomicInteger(1);

    Edition(Exhibit exhibit, List<Diagnostic> messages, int version) {
        this.exhibit = exhibit;
        this.version = version;
        sheets = Sheet.of(exhibit);
        json = ResultJson.of(exhibit, sheets, messages, true, version);
    }

    /** Adds a holder. Someone must hold it already. */
    Edition hold() {
        holders.incrementAndGet();
        return this;
    }

    String title() {
        return exhibit.run().title();
    }

    List<Sheet> sheets() {
        return sheets;
    }

    int version() {
        return version;
    }

    String json() {
        return json;
    }

    @Override
    public void close() {
        if (holders.decrementAndGet() == 0) {
            exhibit.close();
        }
    }
}
