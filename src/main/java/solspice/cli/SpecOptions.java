package solspice.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import solspice.design.pump.PumpSpec;
import solspice.diagnostic.InputException;

/** The options that specify a pump. */
final class SpecOptions {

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
        OptionValues values = new OptionValues(arguments);
        return new PumpSpec(
                values.positive("--pout", ""),
                values.notMilli("--rl", ""),
                values.notMilli("--rin", ""),
                values.fraction("--eta", "0.8"),
                values.fraction("--ripple", "0.01"),
                values.positiveOrZero("--vt", "0.3"),
                values.notMilli("--f", "100k"));
    }
}
