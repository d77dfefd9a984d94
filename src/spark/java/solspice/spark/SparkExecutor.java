package solspice.spark;

import java.util.function.Consumer;
import solspice.diagnostic.InputException;
import solspice.result.Row;
import solspice.sweep.Executor;
import solspice.sweep.Job;

/** Runs points on the cluster that {@code spark-submit} names. It loads without Spark, so as to say what is missing. */
public final class SparkExecutor implements Executor {
    /** For {@link java.util.ServiceLoader}. */
    public SparkExecutor() {}

    @Override
    public void run(Job job, int[] indexes, Consumer<Row> finished) {
        if (indexes.length == 0) {
            return;
        }
        if (System.getProperty("spark.master") == null) {
            throw new InputException(
                    null, "--spark needs a cluster. Try spark-submit --master URL solspice-spark.jar run DECK --spark");
        }
        SparkJob.run(job, indexes, finished);
    }
}
