package solspice.output;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Numbers for files. */
final class Decimals {
    private Decimals() {}

    /** The shortest text that reads back as the same double; several times faster than Java 17's own. */
    static String exact(double value) {
        return NumberOutput.toString(value, true);
    }
}
