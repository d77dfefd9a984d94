package solspice.analysis;

/**
 * What followed each kind of corner or switching instant when it last came round. A clocked circuit nearly repeats
 * itself, so the last cycle tells how long each step can be and how far each unknown will move in it. These are only
 * guesses: every step is still solved and tested as usual.
 */
final class Memory {
    private static final int KIND_BITS = 8;
    private static final int MOST_STEPS = 1024;
    /** The most values that are kept in all. */
    private static final int BUDGET = 1 << 22;
    /** A recollection is followed while it misses by less than this share of a step's change. */
    private static final double MOST_MISS = 0.5;

    /** The steps that the errors call for must also agree within this factor. */
    private static final double PACE = 2;
    /** One kind of start, and what is known of the time after it. */
    static final class Occasion {
        /** The lengths that its restart and its first step needed; 0 if not known. */
        double restartStep;

        double firstStep;
        private Passage last;
        private Passage present;
        private boolean startsAlike;

        private Occasion(int size) {
            last = new Passage(size);
            present = new Passage(size);
        }
    }

    private final Occasion[] occasions = new Occasion[1 << KIND_BITS];
    private final int size;
    private final ErrorScale scale;
    private int room = BUDGET;
    private Occasion occasion;
    private double origin;
    private boolean recording;
    private boolean trusted;
    /** The last passage at the start and at the end of the step being tried, and somewhere between. */
    private double[] atStart;

    private double[] atEnd;
    private final double[] atMiddle;
    private double startRead = Double.NaN;
    private double endRead = Double.NaN;

    Memory(int size, ErrorScale scale) {
        this.size = size;
        this.scale = scale;
        occasion = new Occasion(size);
        atStart = new double[size];
        atMiddle = new double[size];
        atEnd = new double[size];
    }

    /** Starts the passage that a signature stands for. */
    Occasion begin(int signature, double time) {
        int kind = (signature * 0x9E3779B1) >>> (Integer.SIZE - KIND_BITS);
        // What comes only once, such as the start, is not worth recording.
        recording = occasions[kind] != null;
        if (!recording) {
            occasions[kind] = new Occasion(size);
        }
        occasion = occasions[kind];
        Passage spare = occasion.last;
        occasion.last = occasion.present;
        occasion.present = spare;
        spare.clear();
        origin = time;
        trusted = occasion.startsAlike;
        startRead = Double.NaN;
        endRead = Double.NaN;
        return occasion;
    }

    Occasion occasion() {
        return occasion;
    }

    /** Whether the circuit is repeating itself, and there is a recollection of that time. */
    boolean recalls(double time) {
        return trusted && occasion.last.covers(time - origin);
    }

    double stepFrom(double time) {
        return occasion.last.stepFrom(time - origin);
    }

    void guessMiddle(State from, State middle) {
        readStart(from.time);
        occasion.last.read(middle.time - origin, atMiddle);
        shift(from.x, atStart, atMiddle, middle.x);
    }

    void guessEnd(State middle, State end) {
        readEnd(end.time);
        shift(middle.x, atMiddle, atEnd, end.x);
    }

    private static void shift(double[] known, double[] then, double[] later, double[] guess) {
        for (int i = 0; i < guess.length; i++) {
            guess[i] = known[i] + (later[i] - then[i]);
        }
    }

    private void readStart(double time) {
        if (startRead != time) {
            occasion.last.read(time - origin, atStart);
            startRead = time;
        }
    }

    private void readEnd(double time) {
        if (endRead != time) {
            occasion.last.read(time - origin, atEnd);
            endRead = time;
        }
    }

    /** Takes in an accepted step, whose error called for the length {@code ideal}. */
    void note(State from, State middle, State end, double ideal) {
        if (!recording) {
            return;
        }
        trusted = occasion.last.covers(end.time - origin) && repeats(from, end);
        double ratio = trusted ? ideal / occasion.last.idealAt(middle.time - origin) : 0;
        trusted = ratio < PACE && ratio * PACE > 1;
        Passage present = occasion.present;
        if (present.steps() == 0) {
            occasion.startsAlike = trusted;
        }
        int more = Math.max(2, present.capacity() / 2);
        if (present.steps() == present.capacity() && present.capacity() < MOST_STEPS && room >= 2L * more * size) {
            room -= 2 * more * size;
            present.reserve(present.capacity() + more);
        }
        if (present.steps() < present.capacity()) {
            present.add(origin, from, middle, end, ideal);
        }
    }

    private boolean repeats(State from, State end) {
        readStart(from.time);
        readEnd(end.time);
        boolean alike = scale.changesAlike(from.x, end.x, atStart, atEnd, MOST_MISS);
        double[] spare = atStart;
        atStart = atEnd;
        atEnd = spare;
        startRead = endRead;
        endRead = Double.NaN;
        return alike;
    }
}
