package solspice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Writes the shells' completion scripts from the commands' own options. The build gives it a folder to fill. */
public final class Completion {
    private static final List<String> FILE_LABELS = List.of("FILE", "DECK");

    private Completion() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        Files.writeString(folder.resolve("solspice.bash"), bash());
        Files.writeString(folder.resolve("_solspice"), zsh());
    }

    /** Where the script offers nothing, bash offers file names. */
    static String bash() {
        CommandLine program = new CommandLine(CommandSpec.create().mixinStandardHelpOptions(true));
        for (Subcommand command : Main.commands()) {
            program.addSubcommand(command.name(), Dispatcher.parser(command));
        }
        return AutoComplete.bash("solspice", program);
    }

    /** A native function, since picocli's script changes the options of a zsh that reads it. */
    static String zsh() {
        StringBuilder summaries = new StringBuilder();
        StringBuilder cases = new StringBuilder();
        for (Subcommand command : Main.commands()) {
            summaries.append("\n    ").append(quoted(command.name() + ":" + command.summary()));
            cases.append(command.name()).append(") _arguments");
            CommandSpec spec = Dispatcher.parser(command).getCommandSpec();
            for (OptionSpec option : spec.options()) {
                for (String name : option.names()) {
                    cases.append(" \\\n    ").append(quoted(zshOption(name, option)));
                }
            }
            for (PositionalParamSpec positional : spec.positionalParameters()) {
                cases.append(" \\\n    ").append(quoted((positional.isMultiValue() ? "*" : "") + zshValue(positional)));
            }
            cases.append(" ;;\n");
        }
        return """
                #compdef solspice
                local -a subcommands=(%s)
                if (( CURRENT == 2 )); then
                    if [[ $PREFIX == -* ]]; then compadd -- --help --version; else _describe command subcommands; fi
                    return
                fi
                shift words
                (( CURRENT-- ))
                case $words[1] in
                %sesac
                """.formatted(summaries, cases);
    }

    private static String zshOption(String name, OptionSpec option) {
        String description = String.join(" ", option.description()).replaceAll("[\\[\\]\\\\]", "\\\\$0");
        boolean valued = option.arity().max() > 0;
        return (option.isMultiValue() ? "*" : "") + name + (valued && name.startsWith("--") ? "=[" : "[") + description
                + "]" + (valued ? zshValue(option) : "");
    }

    private static String zshValue(ArgSpec argument) {
        String label = argument.paramLabel();
        boolean file = argument.isPositional() || FILE_LABELS.contains(label);
        return ":" + label.replace(":", "\\:") + (file ? ":_files" : ": ");
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
