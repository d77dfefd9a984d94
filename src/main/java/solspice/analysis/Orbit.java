package solspice.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One integrated period: where it began and ended, its points, and its sensitivity. */
final class Orbit implements Observer {
    @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
    private record Point(double time, double endWeight, double[] x) {}

    final double[] startCharge;
    final BitSet startToggles;
    final Tape tape;
    /** The largest size of each unknown. */
    final double[] peaks;

    double period;
    double[] endCharge;
    double[] endX;
    BitSet endToggles;

    private final double startTime;
    private final List<Point> points = new ArrayList<>();

    Orbit(double startTime, double[] startCharge, BitSet startToggles, Tape tape) {
        this.startTime = startTime;
        this.startCharge = startCharge;
        this.startToggles = startToggles;
        this.tape = tape;
        peaks = new double[startCharge.length];
        endCharge = startCharge;
        endX = peaks;
        endToggles = startToggles;
    }

    @Override
    public void point(double time, double endWeight, double[] x) {
        points.add(new Point(time - startTime, endWeight, x.clone()));
        // A restart can hold an impulse, which says nothing of a signal's size.
        for (int i = 0; endWeight < 1 && i < x.length; i++) {
            peaks[i] = Math.max(peaks[i], Math.abs(x[i]));
        }
    }

    void finish(State end, BitSet toggles) {
        period = end.time - startTime;
        endCharge = end.q.clone();
        endX = end.x.clone();
        endToggles = toggles;
    }

    /** Gives the points from time 0 to {@code length}, which is the period but for rounding. */
    void replay(double length, Observer observer) {
        observer.point(0, 1, endX);
        for (Point point : points) {
            observer.point(point.time() / period * length, point.endWeight(), point.x());
        }
    }
}
