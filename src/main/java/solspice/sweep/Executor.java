package solspice.sweep;

import java.util.function.Consumer;
import solspice.result.Row;

/** Runs points of a sweep, here or elsewhere. {@code run --spark} finds one through the service loader. */
public interface Executor {
    /** Runs the points and returns when all are done. {@code finished} hears each once: in any order, one at a time. */
    void run(Job job, int[] indexes, Consumer<Row> finished);
}
