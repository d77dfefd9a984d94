package solspice.measure;

import solspice.netlist.Measurement.Kind;

/** Averages, integrals and extremes of a trace over a range. */
final class Statistics {
    /** Three-point Gauss rule on [0, 1]; it is exact for the square of a parabola. */
    private static final double GAUSS_OFFSET = Math.sqrt(0.15);

    private Statistics() {}

    static double of(Kind kind, Axis axis, Trace trace, Interval range) {
        return switch (kind) {
            case AVG, RMS, INTEG -> integrate(kind, axis, trace, range);
            case MIN, MAX, PP, MIN_AT, MAX_AT -> extreme(kind, axis, trace, range);
        };
    }

    /**
     * A step with end weight θ counts as the curve between its rows, plus a part |2θ − 1| held at the
     * heavier end. A whole step then adds Δt·((1 − θ)·y₀ + θ·y₁), the charge that the integrator moved.
     */
    private static double integrate(Kind kind, Axis axis, Trace trace, Interval range) {
        double integral = 0;
        double length = 0;
        for (Segments segment = new Segments(axis, trace, range); segment.next(); ) {
            double entry = segment.entry();
            double exit = segment.exit();
            double width = (exit - entry) * segment.width();
            if (width > 0) {
                double held = Math.abs(2 * segment.endWeight() - 1);
                double end = segment.chord(segment.endWeight() > 0.5 ? 1 : 0);
                double mean = kind == Kind.RMS
                        ? held * end * end + (1 - held) * meanSquare(segment, entry, exit)
                        : held * end + (1 - held) * segment.chord((entry + exit) / 2);
                if (!Double.isFinite(mean)) {
                    throw undefined(axis, trace, segment.position(Double.isFinite(segment.chord(0)) ? 1 : 0));
                }
                integral += mean * width;
                length += width;
            }
        }
        if (kind == Kind.INTEG) {
            return integral;
        } else if (length == 0) {
            throw new NotMeasurable("its window, " + axis.show(range) + ", has no width");
        }
        return kind == Kind.RMS ? Math.sqrt(integral / length) : integral / length;
    }

    private static double meanSquare(Segments segment, double entry, double exit) {
        double middle = (entry + exit) / 2;
        double offset = GAUSS_OFFSET * (exit - entry);
        double before = segment.value(middle - offset);
        double centre = segment.value(middle);
        double after = segment.value(middle + offset);
        return (5 * before * before + 8 * centre * centre + 5 * after * after) / 18;
    }

    private static double extreme(Kind kind, Axis axis, Trace trace, Interval range) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double minAt = Double.NaN;
        double maxAt = Double.NaN;
        double[] candidates = new double[3];
        for (Segments segment = new Segments(axis, trace, range); segment.next(); ) {
            double entry = segment.entry();
            double exit = segment.exit();
            double turn = segment.turningPoint();
            candidates[0] = entry;
            candidates[1] = turn > entry && turn < exit ? turn : entry;
            candidates[2] = exit;
            for (double share : candidates) {
                double value = segment.value(share);
                if (Double.isNaN(value)) {
                    throw undefined(axis, trace, segment.position(share));
                }
                if (value < min) {
                    min = value;
                    minAt = segment.position(share);
                }
                if (value > max) {
                    max = value;
                    maxAt = segment.position(share);
                }
            }
        }
        return switch (kind) {
            case MIN -> min;
            case MAX -> max;
            case MIN_AT -> minAt;
            case MAX_AT -> maxAt;
            default -> max - min;
        };
    }

    private static NotMeasurable undefined(Axis axis, Trace trace, double position) {
        return new NotMeasurable(trace.text() + " has no finite value at " + axis.show(position)
                + "; look for a division by zero, or choose a window that leaves this point out");
    }
}
