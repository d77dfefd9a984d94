package solspice.circuit.flat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import solspice.expr.Expr;
import solspice.expr.Exprs;
import solspice.expr.SpiceNumber;
import solspice.netlist.Command;
import solspice.netlist.Field;
import solspice.netlist.Sweep;

/** Writes the dot cards of plain SPICE, and the others as comments. */
public final class FlatCommands {
    private static final int CURVE_STEPS = 1000;
    /** Where the sweep of an I-V curve ends, as a share of Voc. */
    private static final double CURVE_END = 1.02;

    private static final int PLAIN_HARMONICS = 9;
    /** vp() is not among them, as ngspice gives it in radians. */
    private static final Set<String> COMPLEX_PARTS = Set.of("vm", "vdb", "vr", "vi");

    private final FlatNames names;
    private final List<String> lines;
    private final Set<String> analyses = new LinkedHashSet<>();
    private final Set<String> comments = new LinkedHashSet<>();
    private @Nullable String standIn;

    public FlatCommands(FlatNames names, List<String> lines) {
        this.names = names;
        this.lines = lines;
    }

    public void write(List<Command> commands, ToDoubleFunction<Command.Iv> openVoltage) {
        List<Command.Measure> measures = new ArrayList<>();
        List<Command.Print> prints = new ArrayList<>();
        List<Command.Iv> curves = new ArrayList<>();
        if (standIn != null) {
            lines.add(standIn);
        }
        for (Command command : commands) {
            if (command instanceof Command.Measure measure) {
                measures.add(measure);
            } else if (command instanceof Command.Print print) {
                prints.add(print);
            } else if (command instanceof Command.Iv iv && iv.within().isEmpty()) {
                curves.add(iv);
            } else {
                write(command);
            }
        }
        new FlatMeasurements(names, analyses).writeTo(lines, measures).forEach(this::comment);
        prints.forEach(this::print);
        if (analyses.contains("ac")) {
            // In batch mode ngspice saves only what it sees cards read, and it does not see into vdb() and its kin.
            lines.add(".save all");
        }
        for (Command.Iv iv : curves) {
            // The source that sweeps a port would load it in every other analysis.
            double volts = curves.size() == 1 && analyses.isEmpty() ? openVoltage.applyAsDouble(iv) : 0;
            if (volts > 0) {
                curve(iv, volts);
            } else {
                comment(iv);
            }
        }
        if (analyses.isEmpty()) {
            lines.add(".op");
        }
        if (!comments.isEmpty()) {
            lines.add("* These cards have no plain form:");
            lines.addAll(comments);
        }
    }

    /** Puts a transient in place of the first {@code .pss}, unless the deck has a transient of its own. */
    public List<Command> withoutSteadyState(
            List<Command> commands, double lastStart, Function<Command.Pss, Optional<SteadyPeriod>> steadyState) {
        Command.Pss card = null;
        boolean hasStart = false;
        for (Command command : commands) {
            if (command instanceof Command.Tran) {
                return commands;
            }
            card = card == null && command instanceof Command.Pss pss ? pss : card;
            hasStart |= command instanceof Command.InitialVoltage;
        }
        SteadyPeriod orbit = card == null ? null : steadyState.apply(card).orElse(null);
        if (card == null || orbit == null) {
            return commands;
        }
        FlatPeriod period = new FlatPeriod(card, orbit, lastStart);
        List<Command> plain = new ArrayList<>();
        for (Command command : commands) {
            if (command instanceof Command.Measure measure && measure.instance().isEmpty()) {
                Command.Measure moved = measure.analysis() == null || "pss".equals(measure.analysis())
                        ? period.moved(measure)
                        : "tran".equals(measure.analysis()) ? null : measure;
                if (moved == null) {
                    comment(measure);
                } else {
                    plain.add(moved);
                }
            } else if (command instanceof Command.Print print && "pss".equals(print.analysis())) {
                plain.add(new Command.Print(print.card(), "tran", print.signals(), print.place()));
            } else if (command instanceof Command.Four four) {
                double fundamental = Math.max(1, Math.rint(four.frequency() / orbit.frequency())) * orbit.frequency();
                plain.add(new Command.Four(fundamental, four.harmonics(), 1, four.signals(), four.place()));
            } else if (!command.equals(card)) {
                plain.add(command);
            }
        }
        standIn = period.explanation();
        plain.add(0, period.transientCard());
        Command kick = hasStart ? null : period.kick();
        if (kick != null) {
            plain.add(kick);
        }
        return plain;
    }

    private void write(Command command) {
        if (command instanceof Command.Op) {
            analysis("op", "");
        } else if (command instanceof Command.Tran tran) {
            analysis("tran", transientFields(tran));
        } else if (command instanceof Command.Dc dc) {
            sweep(dc);
        } else if (command instanceof Command.Ac ac && !ac.spacing().equals("list")) {
            analysis("ac", " " + ac.spacing() + " " + ac.points() + numbers(ac.start(), ac.stop()));
        } else if (command instanceof Command.Tf tf) {
            analysis("tf", signals(List.of(tf.output()), tf, false) + " " + names.element(tf.source(), tf.place()));
        } else if (command instanceof Command.Four four) {
            fourier(four);
        } else if (command instanceof Command.InitialVoltage initial) {
            lines.add(
                    ".ic v(" + names.node(initial.node(), initial.place()) + ")=" + SpiceNumber.print(initial.volts()));
        } else if (command instanceof Command.NodeSet guess) {
            lines.add(
                    ".nodeset v(" + names.node(guess.node(), guess.place()) + ")=" + SpiceNumber.print(guess.volts()));
        } else if (command instanceof Command.Option option) {
            if (option.name().equals("method")
                    && option.value() instanceof Field.Word word
                    && word.text().equals("gear")) {
                lines.add(".options method=gear");
            }
        } else if (command instanceof Command.Save save) {
            String signals = signals(save.signals(), save, false);
            if (!signals.isEmpty()) {
                lines.add(".save" + signals);
            }
        } else if (!(command instanceof Command.Temperature)) {
            comment(command);
        }
    }

    /** Plain SPICE sweeps only in even steps, and only an element or the temperature. */
    private void sweep(Command.Dc dc) {
        StringBuilder ranges = new StringBuilder();
        for (Sweep sweep : dc.sweeps()) {
            boolean isTemperature = sweep.target().equals("temp");
            if (sweep.parameter() || !sweep.values().isEmpty() || !(isTemperature || names.isElement(sweep.target()))) {
                comment(dc);
                return;
            }
            ranges.append(' ').append(isTemperature ? "temp" : names.element(sweep.target(), dc.place()));
            ranges.append(
                    numbers(sweep.start(), sweep.stop(), Math.copySign(sweep.step(), sweep.stop() - sweep.start())));
        }
        analysis("dc", ranges.toString());
    }

    /**
     * Plain SPICE gives nine harmonics of the last period, so a card that asks for others is also kept as a comment.
     */
    private void fourier(Command.Four four) {
        String signals = signals(four.signals(), four, false);
        if (!signals.isEmpty()) {
            lines.add(".four" + numbers(four.frequency()) + signals);
        }
        if (four.harmonics() != PLAIN_HARMONICS || four.periods() != 1) {
            comment(four);
        }
    }

    private void analysis(String kind, String fields) {
        analyses.add(kind);
        lines.add("." + kind + fields);
    }

    private static String transientFields(Command.Tran tran) {
        return numbers(tran.printStep(), tran.stop())
                + (tran.maxStep() > 0
                        ? numbers(tran.start(), tran.maxStep())
                        : tran.start() > 0 ? numbers(tran.start()) : "")
                + (tran.uic() ? " uic" : "");
    }

    private void print(Command.Print print) {
        for (String analysis : analyses) {
            if (!analysis.equals("tf") && (print.analysis() == null || analysis.equals(print.analysis()))) {
                String signals = signals(print.signals(), print, analysis.equals("ac"));
                if (!signals.isEmpty()) {
                    lines.add(".print " + analysis + signals);
                }
            }
        }
    }

    /** The plain voltages and currents among the signals. A card that has others is also kept as a comment. */
    private String signals(List<Expr> signals, Command card, boolean complex) {
        StringBuilder text = new StringBuilder();
        for (Expr signal : signals) {
            if (signal instanceof Expr.Probe probe
                    && (probe.kind().equals("v")
                            || probe.kind().equals("i")
                            || (complex && COMPLEX_PARTS.contains(probe.kind())))) {
                List<String> targets = new ArrayList<>();
                for (String target : probe.targets()) {
                    targets.add(
                            probe.kind().startsWith("v")
                                    ? names.node(target, card.place())
                                    : names.current(target, card.place()));
                }
                text.append(' ').append(Exprs.print(new Expr.Probe(probe.kind(), targets)));
            } else {
                comment(card);
            }
        }
        return text.toString();
    }

    private void curve(Command.Iv iv, double openVolts) {
        String source = names.newElement('v', iv.name());
        String plus = names.node(iv.plus(), iv.place());
        String minus = names.node(iv.minus(), iv.place());
        String current = "i(" + source + ")";
        String power = "par('v(" + plus + "," + minus + ")*" + current + "')";
        lines.add(source + " " + plus + " " + minus + " 0");
        double step = new BigDecimal(openVolts / CURVE_STEPS)
                .round(new MathContext(2))
                .doubleValue();
        analysis("dc", " " + source + numbers(0, CURVE_END * openVolts, step));
        lines.add(".meas dc " + names.newResult(iv.name() + ".isc") + " find " + current + " at=0");
        lines.add(".meas dc " + names.newResult(iv.name() + ".voc") + " when " + current + "=0");
        lines.add(".meas dc " + names.newResult(iv.name() + ".pmp") + " max " + power);
        lines.add(".meas dc " + names.newResult(iv.name() + ".vmp") + " max_at " + power);
    }

    private void comment(Command command) {
        comments.add("* " + command.place().lineText().strip());
    }

    private static String numbers(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            text.append(' ').append(SpiceNumber.print(value));
        }
        return text.toString();
    }
}
