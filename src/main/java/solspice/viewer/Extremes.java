package solspice.viewer;

import java.util.Arrays;
import java.util.List;
import solspice.result.Waveforms;

/** For each trace, the rows of its least and greatest value in each bucket. Every span has buckets of its own. */
final class Extremes {
    private final List<Span> spans;
    /** By trace: bucket b has its least at 2b and its greatest, negated, at 2b + 1. */
    private final double[][] values;

    private final long[][] rows;
    private int perSpan;

    /** Divides each span into a power of two of buckets, at most {@code buckets} in all. */
    Extremes(Waveforms table, List<Span> spans, List<Trace> traces, int buckets) {
        this.spans = spans;
        perSpan = Integer.highestOneBit(Math.max(1, buckets / spans.size()));
        values = new double[traces.size()][2 * buckets()];
        rows = new long[traces.size()][2 * buckets()];
        for (int k = 0; k < values.length; k++) {
            Arrays.fill(values[k], Double.POSITIVE_INFINITY);
            Arrays.fill(rows[k], -1);
        }
        for (int index = 0; index < spans.size(); index++) {
            scan(table, index, traces.toArray(new Trace[0]));
        }
    }

    private void scan(Waveforms table, int index, Trace[] traces) {
        Span span = spans.get(index);
        Waveforms.Cursor cursor = table.cursorAt(span.first());
        for (long row = span.first(); row < span.end() && cursor.next(); row++) {
            if (span.covers(cursor.axis())) {
                double share = span.ordered()
                        ? (cursor.axis() - span.low()) / (span.high() - span.low())
                        : (double) row / span.end();
                int slot = 2 * (index * perSpan + Math.min(perSpan - 1, (int) (share * perSpan)));
                for (int k = 0; k < traces.length; k++) {
                    double value = traces[k].level(cursor);
                    offer(k, slot, value, row);
                    offer(k, slot + 1, -value, row);
                }
            }
        }
    }

    private void offer(int trace, int slot, double value, long row) {
        if (value < values[trace][slot]) {
            values[trace][slot] = value;
            rows[trace][slot] = row;
        }
    }

    int buckets() {
        return perSpan * spans.size();
    }

    boolean canMerge() {
        return perSpan > 1;
    }

    /** Joins the buckets in pairs. */
    void merge() {
        perSpan /= 2;
        for (int k = 0; k < values.length; k++) {
            for (int slot = 0; slot < 2 * buckets(); slot++) {
                int left = 2 * slot - slot % 2;
                int better = values[k][left + 2] < values[k][left] ? left + 2 : left;
                values[k][slot] = values[k][better];
                rows[k][slot] = rows[k][better];
            }
        }
    }

    /** In order, the rows that the first {@code count} traces need, with the first and last of each span. */
    long[] rows(int count) {
        int slots = 2 * buckets();
        long[] all = new long[count * slots + 2 * spans.size()];
        for (int k = 0; k < count; k++) {
            System.arraycopy(rows[k], 0, all, k * slots, slots);
        }
        int next = count * slots;
        for (Span span : spans) {
            all[next++] = span.first();
            all[next++] = span.end() - 1;
        }
        Arrays.sort(all);
        int distinct = 0;
        for (long row : all) {
            if (row >= 0 && (distinct == 0 || all[distinct - 1] != row)) {
                all[distinct++] = row;
            }
        }
        return Arrays.copyOf(all, distinct);
    }
}
