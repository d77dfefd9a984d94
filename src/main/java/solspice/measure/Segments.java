package solspice.measure;

import solspice.result.Waveforms;

/**
 * Walks a trace through a range, from each row to the next. A place in the present segment is a
 * share s from 0 to 1, where y(s) = y₀ + s·(y₁ − y₀) + bend·s·(s − 1).
 *
 * <p>The bend comes from the smallest of the last three second differences, and is zero unless they
 * agree in sign. Smooth curves are thus followed to third order, and corners do not overshoot.
 */
final class Segments {
    /** The rows before a segment that its bend depends on. */
    private static final int HISTORY = 3;

    private static final double MOST_GROWTH = 10;

    private final Axis axis;
    private final Trace trace;
    private final Interval range;
    private final Waveforms.Cursor cursor;
    private long row;
    private double x0;
    private double y0;
    private double x1 = Double.NaN;
    private double y1;
    private double lastWidth;
    private double lastSlope;
    private double curvature;
    private double lastCurvature;
    private double bend;

    Segments(Axis axis, Trace trace, Interval range) {
        this(axis, trace, range, axis.rowBefore(range));
    }

    /** Starts early enough to give the segment that ends at {@code firstRow}. */
    Segments(Axis axis, Trace trace, Interval range, long firstRow) {
        this.axis = axis;
        this.trace = trace;
        this.range = range;
        row = Math.max(0, firstRow - HISTORY - 1) - 1;
        cursor = axis.waveforms().cursorAt(row + 1);
    }

    /** Moves to the next segment that touches the range. A curve's first row is one of no width. */
    boolean next() {
        while (cursor.next()) {
            advance();
            if (Math.max(x0, x1) >= range.low() && Math.min(x0, x1) <= range.high()) {
                return true;
            }
            if (!axis.nested() && (axis.descending() ? x0 < range.low() : x0 > range.high())) {
                break;
            }
        }
        return false;
    }

    private void advance() {
        row++;
        double x = cursor.axis();
        double y = trace.valueAt(cursor);
        boolean continues = axis.descending() ? x <= x1 : x >= x1;
        x0 = continues ? x1 : x;
        y0 = continues ? trace.start(y1, y) : y;
        x1 = x;
        y1 = y;
        double width = x1 - x0;
        double slope = (y1 - y0) / width;
        // A corner lies behind a restart, whose end weight is 1, and a far shorter step says nothing about this one.
        boolean smooth = endWeight() < 1 && width / lastWidth < MOST_GROWTH;
        double latest = smooth ? (slope - lastSlope) / (width + lastWidth) : 0;
        bend = smaller(latest, smaller(curvature, lastCurvature)) * width * width;
        lastCurvature = curvature;
        curvature = latest;
        lastSlope = slope;
        lastWidth = width;
    }

    private static double smaller(double a, double b) {
        return a * b > 0 ? Math.copySign(Math.min(Math.abs(a), Math.abs(b)), a) : 0;
    }

    /** The row at which the segment ends. */
    long row() {
        return row;
    }

    double width() {
        return Math.abs(x1 - x0);
    }

    double endWeight() {
        return axis.isTime() ? cursor.endWeight() : 0.5;
    }

    /** The share at which the segment enters the range. */
    double entry() {
        return x0 == x1 ? 0 : Math.max(0, shareOf(axis.descending() ? range.high() : range.low()));
    }

    /** The share at which the segment leaves the range. */
    double exit() {
        return x0 == x1 ? 1 : Math.min(1, shareOf(axis.descending() ? range.low() : range.high()));
    }

    double position(double share) {
        return share == 1 ? x1 : x0 + share * (x1 - x0);
    }

    /** The value on the straight line between the rows. */
    double chord(double share) {
        return share == 0 ? y0 : share == 1 ? y1 : y0 + share * (y1 - y0);
    }

    double value(double share) {
        return chord(share) + timeBend() * share * (share - 1);
    }

    double slope(double share) {
        return (y1 - y0 + bend * (2 * share - 1)) / (x1 - x0);
    }

    /** The share at which the curve is level; not finite on a straight segment. */
    double turningPoint() {
        return 0.5 - (y1 - y0) / (2 * timeBend());
    }

    /** The share at which the curve is zero, given that its ends lie on either side. */
    double zero() {
        if (y1 == 0) {
            return 1;
        }
        double a = timeBend();
        double b = y1 - y0 - a;
        return Math.min(1, -2 * y0 / (b - Math.copySign(Math.sqrt(b * b - 4 * a * y0), y0)));
    }

    /** A sweep's rows are the user's own grid, and are joined by straight lines as in SPICE. */
    private double timeBend() {
        return axis.isTime() ? bend : 0;
    }

    private double shareOf(double position) {
        return (position - x0) / (x1 - x0);
    }
}
