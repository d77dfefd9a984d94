package solspice.viewer;

import java.util.List;

/**
 * Consecutive rows of one curve, and the part of the axis that is wanted of them.
 *
 * @param end the row after the last
 * @param ordered whether the axis never turns back in these rows
 */
record Span(long first, long end, double low, double high, boolean ordered) {
    long rows() {
        return end - first;
    }

    boolean covers(double x) {
        return x >= low && x <= high;
    }

    static long rows(List<Span> spans) {
        long rows = 0;
        for (Span span : spans) {
            rows += span.rows();
        }
        return rows;
    }
}
