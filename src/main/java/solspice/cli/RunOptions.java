package solspice.cli;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import solspice.diagnostic.InputException;
import solspice.expr.SpiceNumber;

/**
 * The options of every command that simulates a deck.
 *
 * @param overrides values for {@code .param} names, which are in lower case
 * @param threads the most threads that may simulate at once
 */
record RunOptions(Map<String, Double> overrides, long seed, int threads) {
    static void declare(CommandSpec spec) {
        spec.addOption(OptionSpec.builder("-p", "--param")
                .paramLabel("NAME=VALUE")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("Override a .param. May be repeated.")
                .build());
        spec.addOption(Options.valued("N", "Seed of the random draws (default 1).", "--seed"));
        spec.addOption(Options.valued("N", "Use at most N threads (default: one for each core).", "--threads"));
    }

    static RunOptions from(ParseResult arguments) {
        long cores = Runtime.getRuntime().availableProcessors();
        OptionValues values = new OptionValues(arguments);
        long threads = values.whole("--threads", Long.toString(cores), 1, OptionValues.LARGEST_WHOLE);
        return new RunOptions(
                overrides(arguments.matchedOptionValue("-p", List.<String>of())),
                values.whole("--seed", "1", 0, OptionValues.LARGEST_WHOLE),
                (int) Math.min(threads, Integer.MAX_VALUE));
    }

    private static Map<String, Double> overrides(List<String> assignments) {
        Map<String, Double> overrides = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            String name = assignment.substring(0, Math.max(0, equals)).strip();
            if (name.isEmpty()) {
                throw new InputException(null, "-p takes NAME=VALUE, as in -p rload=10k, not '" + assignment + "'");
            }
            String text = assignment.substring(equals + 1).strip();
            double value = SpiceNumber.parse(text);
            if (!Double.isFinite(value)) {
                throw new InputException(
                        null, "-p " + name + ": '" + text + "' is not a number. Write one such as 4.7k or 1e-6");
            }
            overrides.put(name.toLowerCase(Locale.ROOT), value);
        }
        return Collections.unmodifiableMap(overrides);
    }
}
