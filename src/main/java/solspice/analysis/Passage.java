package solspice.analysis;

import java.util.Arrays;

/** The steps of one stretch of a transient, with times counted from its start. */
final class Passage {
    /** A step may be stretched or shrunk by these factors to end where one ended before. */
    private static final double LEAST_FIT = 0.6;

    private static final double MOST_FIT = 1.25;

    private final int size;
    /** The first point, then each step's middle and end. */
    private double[] times = new double[0];

    private double[][] points = new double[0][];
    /** For each step, the length that its error would have called for. */
    private double[] ideals = new double[0];

    private int steps;
    private int cursor;

    Passage(int size) {
        this.size = size;
    }

    int capacity() {
        return ideals.length;
    }

    void reserve(int capacity) {
        int had = points.length;
        ideals = Arrays.copyOf(ideals, capacity);
        times = Arrays.copyOf(times, 2 * capacity + 1);
        points = Arrays.copyOf(points, times.length);
        for (int k = had; k < points.length; k++) {
            points[k] = new double[size];
        }
    }

    void clear() {
        steps = 0;
        cursor = 0;
    }

    int steps() {
        return steps;
    }

    /** Adds a step, for which there must be room. */
    void add(double origin, State from, State middle, State end, double ideal) {
        if (steps == 0) {
            put(0, origin, from);
        }
        put(2 * steps + 1, origin, middle);
        put(2 * steps + 2, origin, end);
        ideals[steps++] = ideal;
    }

    private void put(int point, double origin, State state) {
        times[point] = state.time - origin;
        System.arraycopy(state.x, 0, points[point], 0, size);
    }

    /** Whether it reaches to that time, or nearly. */
    boolean covers(double time) {
        return steps > 0 && time <= times[2 * steps] + 0.25 * (times[2 * steps] - times[2 * steps - 2]);
    }

    /** The length that the error of the step at that time called for. */
    double idealAt(double time) {
        return ideals[stepAt(time)];
    }

    /** The length of a step from that time which would have erred as much as it should. */
    double stepFrom(double time) {
        int k = stepAt(time);
        double end = time;
        double share = 1;
        while (k < steps - 1 && end + share * ideals[k] > times[2 * k + 2]) {
            share -= (times[2 * k + 2] - end) / ideals[k];
            end = times[2 * ++k];
        }
        double length = end + share * ideals[k] - time;
        // On the same points as before, the same changes are the best of guesses.
        double over = times[2 * k + 2] - time;
        double under = times[2 * k] - time;
        if (over <= MOST_FIT * length && over >= LEAST_FIT * length) {
            return over;
        }
        return under >= LEAST_FIT * length ? under : length;
    }

    /** Sets x to the values at that time, on the parabola through the three points of a step. */
    void read(double time, double[] x) {
        int first = 2 * stepAt(time);
        double ta = times[first] - time;
        double tb = times[first + 1] - time;
        double tc = times[first + 2] - time;
        double early = tb * tc / ((ta - tb) * (ta - tc));
        double late = ta * tb / ((tc - ta) * (tc - tb));
        double[] a = points[first];
        double[] b = points[first + 1];
        double[] c = points[first + 2];
        for (int i = 0; i < x.length; i++) {
            x[i] = b[i] + early * (a[i] - b[i]) + late * (c[i] - b[i]);
        }
    }

    private int stepAt(double time) {
        while (cursor > 0 && time < times[2 * cursor]) {
            cursor--;
        }
        while (cursor < steps - 1 && time > times[2 * cursor + 2]) {
            cursor++;
        }
        return cursor;
    }
}
