package solspice.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statistics of some rows of a sweep. Failed points give no values, and pass no checks. */
public final class Tally {
    /** A value that spreads by less than this share of itself differs by rounding alone. */
    private static final double ROUNDING = 1e-9;

    private final Map<String, Spread> values = new LinkedHashMap<>();
    private final Map<String, Yield> checks = new LinkedHashMap<>();
    private final int points;
    private int failed;
    private int passed;

    public Tally(List<Row> rows) {
        points = rows.size();
        for (Row row : rows) {
            if (row.failure() == null) {
                add(row);
            } else {
                failed++;
            }
        }
    }

    private void add(Row row) {
        for (Quantity value : row.values()) {
            if (!value.group().equals(CheckResult.WORKINGS)) {
                values.computeIfAbsent(value.name(), name -> new Spread(value)).add(value.value());
            }
        }
        boolean all = true;
        for (CheckResult check : row.checks()) {
            Yield before = checks.getOrDefault(check.name(), new Yield(0, 0));
            checks.put(check.name(), new Yield(before.passed() + (check.passed() ? 1 : 0), before.points() + 1));
            all &= check.passed();
        }
        passed += all ? 1 : 0;
    }

    /** Each value that any point has, by name, in the order first met. */
    public Map<String, Spread> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The yield of each check, over the points that have it and those that failed. */
    public Map<String, Yield> checks() {
        Map<String, Yield> yields = new LinkedHashMap<>();
        checks.forEach((name, found) -> yields.put(name, new Yield(found.passed(), found.points() + failed)));
        return yields;
    }

    /** The points that pass every check. */
    public Yield overall() {
        return new Yield(passed, points);
    }

    /** Whether there are several points, and every one has the same value. */
    public boolean isConstant(Spread spread) {
        return points > 1
                && spread.count() == points
                && spread.greatest() - spread.least() <= ROUNDING * Math.abs(spread.greatest());
    }

    public int failed() {
        return failed;
    }

    /** How many of some points passed. */
    public record Yield(int passed, int points) {
        public double fraction() {
            return passed / (double) points;
        }
    }

    /** How one value is spread over the points where it could be measured. What needs more points is NaN. */
    public static final class Spread {
        private final Quantity first;
        private int count;
        private double mean;
        private double squares;
        private double least = Double.NaN;
        private double greatest = Double.NaN;

        private Spread(Quantity first) {
            this.first = first;
        }

        /** Welford's update, which keeps a small spread about a large mean. */
        private void add(double value) {
            if (Double.isFinite(value)) {
                count++;
                double change = value - mean;
                mean += change / count;
                squares += change * (value - mean);
                least = count == 1 ? value : Math.min(least, value);
                greatest = count == 1 ? value : Math.max(greatest, value);
            }
        }

        /** The value at the first point that has it, for its name, unit and group. */
        public Quantity first() {
            return first;
        }

        public int count() {
            return count;
        }

        public double mean() {
            return count == 0 ? Double.NaN : mean;
        }

        /** The sample standard deviation, with n − 1. */
        public double deviation() {
            return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
        }

        public double least() {
            return least;
        }

        public double greatest() {
            return greatest;
        }
    }
}
