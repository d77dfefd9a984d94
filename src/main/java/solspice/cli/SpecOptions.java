package solspice.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import solspice.design.PumpSpec;
import solspice.diagnostic.InputException;
import solspice.expr.SpiceNumber;

/** The options that specify a pump. */
final class SpecOptions {
    private static final double SMALLEST = 1e-15;
    private static final double LARGEST = 1e15;

    private SpecOptions() {}

    static void declare(CommandSpec spec) {
        spec.addOption(Options.valued("W", "Power in the load. Required.", "--pout"));
        spec.addOption(Options.valued("OHMS", "Load resistance. Required.", "--rl"));
        spec.addOption(Options.valued("OHMS", "Input resistance, such as an array's rmp. Required.", "--rin"));
        spec.addOption(Options.valued("X", "Least efficiency (default 0.8).", "--eta"));
        spec.addOption(Options.valued("X", "Greatest ripple over the output voltage (default 0.01).", "--ripple"));
        spec.addOption(Options.valued("V", "Drop of each diode (default 0.3).", "--vt"));
        spec.addOption(Options.valued("HZ", "Clock frequency (default 100k).", "--f"));
    }

    static PumpSpec from(ParseResult arguments) {
        List<String> missing = new ArrayList<>(List.of("--pout", "--rl", "--rin"));
        missing.removeIf(arguments::hasMatchedOption);
        if (!missing.isEmpty()) {
            throw new InputException(
                    null,
                    "the specification lacks " + String.join(", ", missing)
                            + ". An example: solspice design dickson --pout 0.1 --rl 10k --rin 450");
        }
        String vt = arguments.matchedOptionValue("--vt", "0.3");
        return new PumpSpec(
                positive("--pout", arguments.matchedOptionValue("--pout", "")),
                notMilli("--rl", arguments.matchedOptionValue("--rl", "")),
                notMilli("--rin", arguments.matchedOptionValue("--rin", "")),
                fraction("--eta", arguments.matchedOptionValue("--eta", "0.8")),
                fraction("--ripple", arguments.matchedOptionValue("--ripple", "0.01")),
                SpiceNumber.parse(vt) == 0 ? 0 : positive("--vt", vt),
                notMilli("--f", arguments.matchedOptionValue("--f", "100k")));
    }

    static double positive(String option, String text) {
        double value = SpiceNumber.parse(text);
        if (!(value >= SMALLEST && value <= LARGEST)) {
            throw new InputException(
                    null,
                    option + " takes a positive number from 1e-15 to 1e15, such as 0.3 or 4.7k, not '" + text + "'.");
        }
        return value;
    }

    /** Whoever writes 1MHz or 1M for a resistance means mega, which SPICE would read as milli. */
    static double notMilli(String option, String text) {
        double value = positive(option, text);
        if (text.contains("M") && !text.toLowerCase(Locale.ROOT).contains("meg")) {
            throw new InputException(
                    null, option + " " + text + ": in SPICE, M means milli. Write 'meg' for mega, or 'm' for milli.");
        }
        return value;
    }

    static double fraction(String option, String text) {
        double value = text.endsWith("%")
                ? SpiceNumber.parse(text.substring(0, text.length() - 1)) / 100
                : SpiceNumber.parse(text);
        if (!(value >= SMALLEST && value < 1)) {
            throw new InputException(
                    null, option + " takes a fraction between 0 and 1, such as 0.05 or 5%, not '" + text + "'.");
        }
        return value;
    }
}
