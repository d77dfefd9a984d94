package solspice.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import solspice.diagnostic.Diagnostic;
import solspice.diagnostic.InputException;
import solspice.output.CsvWriter;
import solspice.output.JsonWriter;
import solspice.output.RawWriter;
import solspice.output.RawWriter.Encoding;
import solspice.output.TextReport;
import solspice.result.Plot;
import solspice.result.Progress;
import solspice.result.RunResult;
import solspice.sweep.Request;
import solspice.viewer.Page;

/** Where the user wants a run's results, and their delivery there. */
record Outputs(
        @Nullable OutputFile raw,
        Encoding encoding,
        @Nullable OutputFile csv,
        @Nullable OutputFile html,
        boolean json) {
    static void declare(CommandSpec spec) {
        spec.addOption(Options.valued("FILE", "Write the waveforms as a SPICE raw file.", "-r", "--raw"));
        spec.addOption(Options.flag("Write the raw file as text instead of binary.", "--ascii"));
        spec.addOption(Options.valued("FILE", "Write the waveforms, or a sweep's table, as CSV.", "--csv"));
        spec.addOption(Options.valued("FILE", "Write the viewer as one self-contained page.", "--html"));
        spec.addOption(Options.flag("Print one JSON object instead of tables.", "--json"));
    }

    static Outputs from(ParseResult arguments) {
        boolean ascii = arguments.hasMatchedOption("--ascii");
        if (ascii && !arguments.hasMatchedOption("-r")) {
            throw new InputException(null, "--ascii chooses the form of the raw file. Add -r FILE.");
        }
        return new Outputs(
                file(arguments, "-r"),
                ascii ? Encoding.ASCII : Encoding.BINARY,
                file(arguments, "--csv"),
                file(arguments, "--html"),
                arguments.hasMatchedOption("--json"));
    }

    static @Nullable OutputFile file(ParseResult arguments, String option) {
        if (!arguments.hasMatchedOption(option)) {
            return null;
        }
        String name = arguments.matchedOptionValue(option, "");
        if (name.isEmpty() || name.endsWith("/")) {
            throw new InputException(null, option + " takes a file name, not '" + name + "'.");
        }
        return new OutputFile(Path.of(name));
    }

    boolean wantWaveforms() {
        return !files().isEmpty();
    }

    Request request(long seed, Progress progress) {
        return new Request(wantWaveforms(), html != null, seed, progress);
    }

    /** The destinations, by their options. */
    private Map<String, OutputFile> files() {
        Map<String, OutputFile> files = new LinkedHashMap<>();
        if (raw != null) {
            files.put("-r", raw);
        }
        if (csv != null) {
            files.put("--csv", csv);
        }
        if (html != null) {
            files.put("--html", html);
        }
        return files;
    }

    /** Refuses destinations that cannot be written, that collide, or that are among {@code inputs}. */
    void check(List<Path> inputs) {
        List<Map.Entry<String, OutputFile>> checked = new ArrayList<>();
        for (Map.Entry<String, OutputFile> file : files().entrySet()) {
            file.getValue().check(inputs);
            for (Map.Entry<String, OutputFile> earlier : checked) {
                if (earlier.getValue().collidesWith(file.getValue())) {
                    throw new InputException(
                            null,
                            earlier.getKey() + " and " + file.getKey() + " both name '"
                                    + file.getValue().path() + "'. Give each its own file.");
                }
            }
            checked.add(file);
        }
        if (json && waveformsTakeStandardOutput()) {
            throw new InputException(null, "--json needs standard output to itself. Write the waveforms to a file.");
        }
    }

    /** Refuses a further destination, named by {@code option}, that cannot be written or that collides with these. */
    void checkBeside(OutputFile other, String option) {
        other.check(List.of());
        if (files().values().stream().anyMatch(other::collidesWith)) {
            throw new InputException(
                    null, option + " and another output both go to '" + other.path() + "'. Give each its own file.");
        }
        if (json && other.isStandardOutput()) {
            throw new InputException(null, "--json needs standard output to itself. Give " + option + " a file.");
        }
    }

    /** Prints the results, then writes the files, so that a full disk does not cost the measurements. */
    void deliver(RunResult run, List<Diagnostic> messages, List<Path> inputs, Console console) {
        if (json) {
            console.print(out -> JsonWriter.write(List.of(run), out));
        } else {
            printTables(run, console);
        }
        deliverFiles(run, messages, inputs, console);
    }

    /** Reports the failure, if any, and writes the waveforms. */
    void deliverFiles(RunResult run, List<Diagnostic> messages, List<Path> inputs, Console console) {
        if (run.failure() != null) {
            console.error(run.failure());
        }
        if (raw != null) {
            write(raw, out -> RawWriter.write(run.title(), run.plots(), encoding, out), run, inputs, console);
        }
        if (csv != null) {
            write(csv, out -> CsvWriter.write(run.plots(), out), run, inputs, console);
        }
        if (html != null) {
            write(html, out -> Page.write(run, messages, out), run, inputs, console);
        }
    }

    boolean waveformsTakeStandardOutput() {
        for (OutputFile file : files().values()) {
            if (file.isStandardOutput()) {
                return true;
            }
        }
        return false;
    }

    private void printTables(RunResult run, Console console) {
        String tables = TextReport.render(run);
        if (waveformsTakeStandardOutput()) {
            console.message(tables);
        } else if (!tables.isEmpty()) {
            console.print(tables);
        } else if (run.failure() == null) {
            printSummary(run, console);
        }
    }

    private void printSummary(RunResult run, Console console) {
        for (Plot plot : run.plots()) {
            if (plot.waveforms().size() > 0) {
                console.print(TextReport.summary(plot) + "\n");
            }
        }
        if (!wantWaveforms()) {
            console.note("the deck asks for no values. Add a .meas or .print card, or get the waveforms with -r FILE"
                    + " or --csv FILE. 'solspice view' draws them.");
        }
    }

    private static void write(OutputFile file, Content content, RunResult run, List<Path> inputs, Console console) {
        if (!hasRows(run)) {
            console.note("there are no waveforms, so '" + file.path() + "' was not written.");
        } else if (run.failure() == null) {
            file.write(content, console);
        } else {
            OutputFile partial = file.forPartialResults();
            partial.check(inputs);
            partial.write(content, console);
            console.note("the partial waveforms, up to the failure, are in '" + partial.path() + "'"
                    + (partial.path().equals(file.path()) ? "." : "; '" + file.path() + "' is unchanged."));
        }
    }

    private static boolean hasRows(RunResult run) {
        for (Plot plot : run.plots()) {
            if (plot.waveforms().size() > 0) {
                return true;
            }
        }
        return false;
    }
}
