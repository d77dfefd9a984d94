package solspice.sweep;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import solspice.diagnostic.Diagnostic;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Severity;
import solspice.netlist.Command;
import solspice.netlist.Deck;
import solspice.netlist.Netlist;
import solspice.netlist.NetlistReader;
import solspice.result.Progress;
import solspice.result.Row;
import solspice.result.RunResult;

/** Runs points of one parsed deck, from any thread. A point's row depends on nothing but the job and its index. */
public final class PointRunner {
    /** A fault that this many points share, spread over the sweep, is taken to be the deck's. */
    private static final int MOST_TRIED = 50;

    private static final Progress STOP_IF_INTERRUPTED = (analysis, fraction) -> {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    };

    private final Job job;
    private final Deck deck;
    private final String title;
    private final Points points;

    /** Reads the job's deck. */
    public PointRunner(Job job) {
        this(job, new Diagnostics());
    }

    private PointRunner(Job job, Diagnostics diagnostics) {
        this(job, NetlistReader.read(job.deck(), diagnostics), diagnostics);
    }

    /** Takes the job's deck already read. Throws the errors of {@code diagnostics}, and those of the deck. */
    public PointRunner(Job job, Deck deck, Diagnostics diagnostics) {
        this.job = job;
        this.deck = deck;
        Netlist netlist = deck.flatten(job.overrides(), job.seed(), 0, diagnostics);
        diagnostics.throwIfErrors();
        title = netlist.title();
        points = Points.of(netlist);
        for (Command.Step step : points.steps()) {
            if (job.overrides().containsKey(step.name())) {
                throw new InputException(
                        step.place(), "'" + step.name() + "' is both stepped here and set by -p. Remove one of them");
            }
        }
    }

    public Job job() {
        return job;
    }

    public String title() {
        return title;
    }

    public Points points() {
        return points;
    }

    /** The files that the sweep reads, with those that only some of its steps use. */
    public List<Path> files() {
        for (int index = 0; index < points.perSample(); index++) {
            flatten(index, new Diagnostics());
        }
        return deck.files();
    }

    /** Throws the errors of the first point if no point seems to have a circuit that can be built. */
    public void validate() {
        Diagnostics first = new Diagnostics();
        int tried = Math.min(points.size(), MOST_TRIED);
        for (int k = 0; k < tried; k++) {
            int index = (int) ((points.size() - 1L) * k / Math.max(1, tried - 1));
            Diagnostics diagnostics = k == 0 ? first : new Diagnostics();
            try {
                Simulation.validate(flatten(index, diagnostics), request(index, false), diagnostics);
                return;
            } catch (InputException e) {
                diagnostics.add(e);
            }
        }
        first.throwIfErrors();
    }

    /** Runs one point. Bad input at that point, or a failed analysis, gives a row with a failure. */
    public Row run(int index) {
        return run(index, job.keepWaveforms());
    }

    Row run(int index, boolean keepWaveforms) {
        Diagnostics diagnostics = new Diagnostics();
        Map<String, Double> stepped = points.get(index).params();
        Map<String, Double> params = new LinkedHashMap<>(stepped);
        String failure;
        try {
            Netlist netlist = flatten(index, diagnostics);
            netlist.parameters().forEach(params::putIfAbsent);
            RunResult run = Simulation.run(netlist, request(index, keepWaveforms), diagnostics);
            // A search for an optimum moves a parameter, and those that depend on it.
            params.putAll(run.params());
            params.putAll(stepped);
            if (!diagnostics.hasErrors()) {
                List<String> messages = rendered(diagnostics, false);
                Row row = new Row(
                        index, params, run.values(), run.checks(), run.stats(), messages, run.failure(), run.plots());
                return keepWaveforms ? row : row.releasePlots();
            }
            run.close();
            failure = String.join("\n", rendered(diagnostics, true));
        } catch (InputException e) {
            diagnostics.add(e);
            failure = String.join("\n", rendered(diagnostics, true));
        } catch (UncheckedIOException | CancellationException notOfThisPoint) {
            throw notOfThisPoint;
        } catch (RuntimeException | StackOverflowError bug) {
            failure = "internal error: " + bug + ". Please report it, with the deck";
        }
        return new Row(index, params, List.of(), List.of(), Map.of(), rendered(diagnostics, false), failure, List.of());
    }

    private Request request(int index, boolean keepWaveforms) {
        return new Request(keepWaveforms, false, job.seed(), points.sample(index), STOP_IF_INTERRUPTED);
    }

    private Netlist flatten(int index, Diagnostics diagnostics) {
        Map<String, Double> stepped = points.get(index).params();
        Map<String, Double> overrides = new LinkedHashMap<>(job.overrides());
        Command temperature = null;
        for (Command.Step step : points.steps()) {
            double value = Objects.requireNonNull(stepped.get(step.name()));
            if (step.name().equals(Point.TEMPERATURE)) {
                temperature = new Command.Temperature(value, step.place());
            } else {
                overrides.put(step.name(), value);
            }
        }
        Netlist netlist = deck.flatten(overrides, job.seed(), points.sample(index), diagnostics);
        return temperature == null ? netlist : with(temperature, netlist);
    }

    /** The card goes last, where it wins, and stays when {@code .dc} rebuilds the netlist. */
    private static Netlist with(Command card, Netlist netlist) {
        List<Command> commands = new ArrayList<>(netlist.commands());
        commands.add(card);
        return new Netlist(
                netlist.title(),
                netlist.titlePlace(),
                netlist.elements(),
                commands,
                netlist.parameters(),
                overrides -> with(card, netlist.rebuild().apply(overrides)));
    }

    private static List<String> rendered(Diagnostics diagnostics, boolean errors) {
        List<String> texts = new ArrayList<>();
        for (Diagnostic diagnostic : diagnostics.all()) {
            if ((diagnostic.severity() == Severity.ERROR) == errors) {
                texts.add(diagnostic.render());
            }
        }
        return texts;
    }
}
