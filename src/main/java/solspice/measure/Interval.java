package solspice.measure;

/** A closed interval of an axis. */
record Interval(double low, double high) {
    boolean contains(double position) {
        return position >= low && position <= high;
    }
}
