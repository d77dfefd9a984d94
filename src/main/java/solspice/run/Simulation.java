package solspice.run;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import solspice.analysis.SimulationFailure;
import solspice.analysis.Solver;
import solspice.analysis.SteadyState;
import solspice.analysis.Transient;
import solspice.circuit.Circuit;
import solspice.circuit.CircuitBuilder;
import solspice.diagnostic.Diagnostics;
import solspice.expr.Expr;
import solspice.measure.Measurements;
import solspice.mna.Branch;
import solspice.mna.Port;
import solspice.mna.Stimulus;
import solspice.netlist.Command;
import solspice.netlist.Netlist;
import solspice.result.Plot;
import solspice.result.PlotKind;
import solspice.result.Quantity;
import solspice.result.RunResult;
import solspice.result.Signal;
import solspice.result.Unit;
import solspice.result.Waveforms;

/** One run of a netlist: builds the circuit, runs each analysis in turn, and measures. */
public final class Simulation {
    /** An ammeter adds two unknowns, which a larger circuit gets only where its deck asks. */
    private static final int MOST_METERED_ELEMENTS = 300;

    private static final double MOST_STEPS = 1e9;

    private final Netlist netlist;
    private final Request request;
    private final Diagnostics diagnostics;
    private final Measurements measurements;
    private final SignalChoice outputs;
    private final Circuit circuit;
    /** The circuit without the ammeters that only a viewer wants. */
    private final Circuit plain;

    private final Profiles profiles;
    private final Solver solver;
    private final List<Command> analyses = new ArrayList<>();
    private final IdentityHashMap<Command, DcRun> sweeps = new IdentityHashMap<>();
    private final List<Plot> plots = new ArrayList<>();
    private final List<Quantity> values = new ArrayList<>();

    private Simulation(Netlist netlist, Request request, Diagnostics diagnostics) {
        this.netlist = netlist;
        this.request = request;
        this.diagnostics = diagnostics;
        measurements = new Measurements(netlist.commands());
        measurements.validate(diagnostics);
        outputs = new SignalChoice(netlist.commands(), measurements);
        plain = CircuitBuilder.build(netlist, outputs.sensedElements(), request.draws(), diagnostics);
        boolean meterAll = request.everyCurrent()
                && outputs.savesAll()
                && plain.elements().size() <= MOST_METERED_ELEMENTS
                && !diagnostics.hasErrors();
        circuit =
                meterAll ? CircuitBuilder.build(netlist, plain.elements(), request.draws(), new Diagnostics()) : plain;
        outputs.validate(circuit, diagnostics);
        solver = solverOf(circuit);
        profiles = new Profiles(request.keepWaveforms() ? circuit.cells() : List.of());
        for (Command command : netlist.commands()) {
            if (command instanceof Command.Dc card) {
                sweeps.put(card, new DcRun(card, netlist, circuit));
            } else if (command instanceof Command.Tran card
                    && solver.fewestSteps(card.stop(), card.maxStep()) > MOST_STEPS) {
                diagnostics.error(
                        card.place(),
                        "this transient would take more than a billion steps. Check the suffixes of its stop time,"
                                + " its longest step and the sources' periods, or find the steady state with .pss");
            } else if (command instanceof Command.Tf card) {
                SmallSignalRuns.Transfer.of(card, circuit);
            } else if (command instanceof Command.Ac card) {
                SmallSignalRuns.warnIfUndriven(card, circuit, diagnostics);
            }
            if (isAnalysis(command)) {
                analyses.add(command);
            }
        }
        diagnostics.throwIfErrors();
    }

    private Solver solverOf(Circuit built) {
        return new Solver(
                built.equations(),
                Setup.tolerances(built.options()),
                Setup.start(netlist.commands(), built, diagnostics),
                request.progress(),
                warning -> diagnostics.warn(null, warning));
    }

    private Circuit rebuild(Netlist variant) {
        Circuit built = CircuitBuilder.build(variant, circuit.currents().keySet(), request.draws(), diagnostics);
        diagnostics.throwIfErrors();
        return built;
    }

    /**
     * Runs a netlist. Bad input gives an {@link InputException}. A failed analysis ends the run, and the result then
     * holds the failure and what was computed before it. With {@code .maximize} or {@code .minimize}, it is the run at
     * the optimum.
     */
    public static RunResult run(Netlist netlist, Request request, Diagnostics diagnostics) {
        // A deck that could not be read in full gets all its errors from a plain run.
        Optimisation search = diagnostics.hasErrors() ? null : Optimisation.of(netlist, request);
        return search == null ? once(netlist, request, diagnostics) : search.run(diagnostics);
    }

    /** Runs a netlist with its parameters as they are. */
    static RunResult once(Netlist netlist, Request request, Diagnostics diagnostics) {
        Simulation simulation = new Simulation(withAnalysis(netlist, diagnostics), request, diagnostics);
        try {
            return simulation.run();
        } catch (RuntimeException | Error unexpected) {
            for (Plot plot : simulation.plots) {
                plot.waveforms().close();
            }
            throw unexpected;
        }
    }

    /** Throws what {@link #run} would throw before it starts to solve. */
    public static void validate(Netlist netlist, Request request, Diagnostics diagnostics) {
        new Simulation(withAnalysis(netlist, diagnostics), request, diagnostics);
        Optimisation.of(netlist, request);
    }

    private static boolean isAnalysis(Command command) {
        return command instanceof Command.Op
                || command instanceof Command.Dc
                || command instanceof Command.Ac
                || command instanceof Command.Tf
                || command instanceof Command.Pss
                || command instanceof Command.Tran
                || command instanceof Command.Iv;
    }

    private static Netlist withAnalysis(Netlist netlist, Diagnostics diagnostics) {
        for (Command command : netlist.commands()) {
            if (isAnalysis(command)) {
                return netlist;
            }
        }
        if (!diagnostics.hasErrors() && !netlist.elements().isEmpty()) {
            diagnostics.note(null, "the deck names no analysis, so .op is run");
        }
        List<Command> commands = new ArrayList<>(netlist.commands());
        commands.add(new Command.Op(netlist.titlePlace()));
        return new Netlist(netlist.title(), netlist.titlePlace(), netlist.elements(), commands, netlist.parameters());
    }

    private RunResult run() {
        String failure = null;
        int complete = 0;
        try {
            for (Command analysis : analyses) {
                run(analysis);
                complete = plots.size();
            }
        } catch (SimulationFailure failed) {
            failure = failed.getMessage();
            if (plots.size() > complete) {
                Waveforms last = plots.get(complete).waveforms();
                last.markPartial();
                if (last.size() == 0) {
                    plots.remove(complete);
                }
            }
        }
        List<Waveforms> waveforms = new ArrayList<>();
        for (Plot plot : plots) {
            waveforms.add(plot.waveforms());
        }
        for (String warning : circuit.equations().ceilings().warnings()) {
            diagnostics.warn(null, warning);
        }
        double slowest = 0;
        for (Stimulus stimulus : circuit.equations().stimuli()) {
            slowest = Double.isFinite(stimulus.period()) ? Math.max(slowest, stimulus.period()) : slowest;
        }
        Measurements.Outcome outcome = measurements.evaluate(waveforms, values, slowest, diagnostics);
        values.addAll(outcome.values());
        plots.addAll(profiles.plots());
        return new RunResult(
                netlist.title(), netlist.parameters(), values, outcome.checks(), solver.statistics(), plots, failure);
    }

    private void run(Command analysis) {
        if (analysis instanceof Command.Dc card) {
            DcRun sweep = Objects.requireNonNull(sweeps.get(card));
            Recorder recorder = record(PlotKind.DC, sweep.axis());
            recorder.waveforms().nameCurves(sweep.curveNames());
            recorder.waveforms().nestIn(sweep.outerSweeps());
            sweep.run(solver, this::rebuild, this::solverOf, recorder);
        } else if (analysis instanceof Command.Ac card) {
            Recorder recorder = record(PlotKind.AC, new Signal("frequency", Unit.HERTZ));
            solver.linearise()
                    .sweep(circuit.sources().values(), SmallSignalRuns.frequencies(card), recorder, request.progress());
        } else if (analysis instanceof Command.Tf card) {
            values.addAll(SmallSignalRuns.Transfer.of(card, circuit)
                    .solve(solver.linearise(), card.output().kind().equals("v")));
        } else if (analysis instanceof Command.Tran card) {
            Recorder recorder = record(PlotKind.TRAN, new Signal("time", Unit.SECOND));
            List<Double> marks = new ArrayList<>();
            for (double instant : measurements.instants()) {
                marks.add(instant);
            }
            solver.integrate(
                    new Transient(card.stop(), card.start(), card.maxStep(), card.uic(), marks, recorder.unknowns()),
                    profiles.watching(recorder));
            profiles.takeLast();
        } else if (analysis instanceof Command.Pss card) {
            steadyState(card);
        } else if (analysis instanceof Command.Iv card) {
            curve(card);
        } else {
            operatingPoint();
        }
    }

    private void steadyState(Command.Pss card) {
        String oscillator = card.oscillator();
        int node = oscillator == null ? Branch.GROUND : Setup.node(oscillator, card.place(), circuit);
        Recorder recorder = record(PlotKind.PSS, new Signal("time", Unit.SECOND));
        SteadyState found = solver.steadyState(
                card.frequency() > 0 ? 1 / card.frequency() : 0, node, recorder.unknowns(), recorder);
        String group = "Steady state";
        values.add(new Quantity("pss.freq", 1 / found.period(), Unit.HERTZ, group));
        values.add(new Quantity("pss.multiplier", found.multiplier(), Unit.NONE, group));
        values.add(new Quantity("pss.settling", found.settlingTime(), Unit.SECOND, group));
    }

    private void curve(Command.Iv card) {
        if (card.within().isEmpty()) {
            IvRun run = new IvRun(card);
            plots.add(run.plot());
            Port port = Objects.requireNonNull(circuit.ports().get(card.name()));
            values.addAll(run.run(solver, port, circuit.equations().ceilings(), diagnostics));
            return;
        }
        Simulation alone = new Simulation(Isolation.of(netlist, card), request, diagnostics);
        alone.run(alone.analyses.get(0));
        values.addAll(alone.values);
    }

    private void operatingPoint() {
        Recorder recorder = record(PlotKind.OP, new Signal("", Unit.NONE));
        double[] x = solver.operatingPoint();
        recorder.point(0, 1, x);
        profiles.take(PlotKind.OP, x);
        Waveforms.Cursor row = recorder.waveforms().cursor();
        row.next();
        List<Signal> signals = recorder.waveforms().signals();
        values.removeIf(value -> recorder.waveforms().indexOf(value.name()) >= 0);
        for (int k = 0; k < signals.size(); k++) {
            values.add(new Quantity(
                    signals.get(k).name(), row.value(k), signals.get(k).unit(), "Operating point"));
        }
    }

    private Recorder record(PlotKind kind, Signal axis) {
        List<Signal> saved = request.keepWaveforms() || kind == PlotKind.OP ? outputs.saved(plain) : List.of();
        List<Signal> offered = request.everyCurrent() && kind != PlotKind.OP ? outputs.saved(circuit) : List.of();
        Map<Signal, Expr> printed = outputs.printed(circuit, kind);
        Map<String, Signal> columns = new LinkedHashMap<>();
        for (List<Signal> signals :
                List.of(saved, outputs.printInputs(circuit, kind), outputs.measured(circuit, kind), offered)) {
            for (Signal signal : signals) {
                // A product of phasors is no phasor, so an AC plot has no powers.
                if (kind != PlotKind.AC || signal.unit() != Unit.WATT) {
                    columns.putIfAbsent(signal.name(), signal);
                }
            }
        }
        Map<Signal, Expr> derived = new LinkedHashMap<>(printed);
        for (Signal signal : printed.keySet()) {
            if (columns.containsKey(signal.name())) {
                derived.remove(signal);
            }
        }
        Recorder recorder = new Recorder(circuit, kind, axis, new ArrayList<>(columns.values()), derived);
        plots.add(new Plot(
                recorder.waveforms(),
                saved.stream()
                        .filter(signal -> columns.containsKey(signal.name()))
                        .toList(),
                List.copyOf(printed.keySet()),
                outputs.named(circuit, kind)));
        return recorder;
    }
}
