package solspice.cli;

import picocli.CommandLine.Model.OptionSpec;
import solspice.diagnostic.InputException;
import solspice.expr.SpiceNumber;

/** Declares options without annotations, whose reflection would double the start-up time, and reads their numbers. */
final class Options {
    /** Doubles hold every whole number up to here. */
    private static final double LARGEST_EXACT = 0x1p53;

    private Options() {}

    static OptionSpec flag(String description, String... names) {
        return OptionSpec.builder(names).description(description).build();
    }

    static OptionSpec valued(String label, String description, String... names) {
        return OptionSpec.builder(names)
                .paramLabel(label)
                .type(String.class)
                .description(description)
                .build();
    }

    /** A whole number, which may carry a SPICE suffix. */
    static long wholeNumber(String option, String text, long least) {
        double value = SpiceNumber.parse(text);
        if (value != Math.rint(value) || value < least || value >= LARGEST_EXACT) {
            throw new InputException(
                    null, option + " takes a whole number from " + least + " to 9e15, not '" + text + "'.");
        }
        return (long) value;
    }
}
