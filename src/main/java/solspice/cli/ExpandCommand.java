package solspice.cli;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import solspice.circuit.Expansion;
import solspice.circuit.flat.SteadyPeriod;
import solspice.device.Draws;
import solspice.diagnostic.Diagnostics;
import solspice.expr.Expr;
import solspice.netlist.Command;
import solspice.netlist.Deck;
import solspice.netlist.Measurement;
import solspice.netlist.Netlist;
import solspice.netlist.NetlistReader;
import solspice.result.Progress;
import solspice.result.Quantity;
import solspice.result.RunResult;
import solspice.sweep.Request;
import solspice.sweep.Simulation;

/** {@code solspice expand DECK}. */
final class ExpandCommand implements Subcommand {
    private static final String OPEN_VOLTAGE = "open.voltage";
    private static final String LOWEST_VOLTAGE = "lowest.voltage";

    @Override
    public String name() {
        return "expand";
    }

    @Override
    public String summary() {
        return "Print a deck as flat, plain SPICE that ngspice runs.";
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .arity("1")
                .required(true)
                .paramLabel("DECK")
                .type(String.class)
                .description("The SPICE netlist.")
                .build());
        spec.addOption(Options.valued("FILE", "Write the result to a file.", "-o", "--output"));
        RunOptions.declare(spec);
    }

    @Override
    public ExitStatus execute(ParseResult arguments, Console console) {
        OutputFile file = Outputs.file(arguments, "-o");
        RunOptions options = RunOptions.from(arguments);
        Diagnostics diagnostics = new Diagnostics();
        try {
            Deck deck = NetlistReader.read(Path.of(arguments.matchedPositionalValue(0, "")), diagnostics);
            Netlist netlist = deck.flatten(options.overrides(), options.seed(), 0, diagnostics);
            if (file != null) {
                file.check(deck.files());
            }
            List<String> lines = Expansion.of(
                    netlist,
                    new Draws(options.seed(), 0),
                    port -> openVoltage(netlist, port, options.seed(), diagnostics),
                    card -> steadyState(netlist, card, options.seed(), diagnostics),
                    diagnostics);
            Content content = out -> {
                Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
                for (String line : lines) {
                    writer.append(line).append('\n');
                }
                writer.flush();
            };
            if (file == null) {
                console.print(content);
            } else {
                file.write(content, console);
            }
            return ExitStatus.SUCCESS;
        } finally {
            console.report(diagnostics.all());
        }
    }

    private static Optional<SteadyPeriod> steadyState(
            Netlist netlist, Command.Pss card, long seed, Diagnostics diagnostics) {
        List<Command> commands = new ArrayList<>(List.of(card));
        String node = card.oscillator();
        if (node != null) {
            Measurement lowest = new Measurement.Statistic(
                    Measurement.Kind.MIN, new Expr.Probe("v", List.of(node)), new Measurement.Window(null, null));
            commands.add(new Command.Measure("pss", LOWEST_VOLTAGE, lowest, "", card.place()));
        }
        for (Command command : netlist.commands()) {
            if (command instanceof Command.InitialVoltage) {
                commands.add(command);
            }
        }
        try (RunResult run = run(netlist, commands, seed)) {
            double settling = valueOf("pss.settling", run);
            if (run.failure() == null && Double.isFinite(settling)) {
                return Optional.of(new SteadyPeriod(valueOf("pss.freq", run), settling, valueOf(LOWEST_VOLTAGE, run)));
            }
            diagnostics.warn(
                    card.place(),
                    "no transient can stand in for this card, so it becomes a comment: "
                            + Objects.requireNonNullElse(run.failure(), "the circuit has no settling time"));
            return Optional.empty();
        }
    }

    /** Runs these cards alone, under the deck's conditions. */
    private static RunResult run(Netlist netlist, List<Command> cards, long seed) {
        List<Command> commands = new ArrayList<>(cards);
        for (Command command : netlist.commands()) {
            if (command instanceof Command.Option
                    || command instanceof Command.Temperature
                    || command instanceof Command.NodeSet) {
                commands.add(command);
            }
        }
        Netlist variant =
                new Netlist(netlist.title(), netlist.titlePlace(), netlist.elements(), commands, netlist.parameters());
        return Simulation.run(variant, new Request(false, seed, Progress.NONE), new Diagnostics());
    }

    private static double valueOf(String name, RunResult run) {
        for (Quantity value : run.values()) {
            if (value.name().equals(name)) {
                return value.value();
            }
        }
        return Double.NaN;
    }

    /** The port's voltage at the operating point; NaN if there is none. */
    private static double openVoltage(Netlist netlist, Command.Iv port, long seed, Diagnostics diagnostics) {
        Expr voltage = new Expr.Probe("v", List.of(port.plus(), port.minus()));
        List<Command> commands = new ArrayList<>(List.of(
                new Command.Op(port.place()),
                new Command.Measure(null, OPEN_VOLTAGE, new Measurement.Param(voltage), "", port.place())));
        try (RunResult run = run(netlist, commands, seed)) {
            if (valueOf(OPEN_VOLTAGE, run) > 0) {
                return valueOf(OPEN_VOLTAGE, run);
            }
        }
        diagnostics.warn(
                port.place(), "no positive open-circuit voltage was found here, so this card becomes a comment");
        return Double.NaN;
    }
}
