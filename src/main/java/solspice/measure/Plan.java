package solspice.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solspice.netlist.Command;
import solspice.netlist.Field;
import solspice.result.PlotKind;

/** The cards of a deck that bear on its measurements. */
final class Plan {
    static final String TIME = "time";
    static final String TEMPERATURE = "temper";
    private static final double DEFAULT_CELSIUS = 27;

    private final Map<String, Command.Measure> measures = new LinkedHashMap<>();
    private final List<Command.Measure> repeats = new ArrayList<>();
    private final List<Command.Check> checks = new ArrayList<>();
    private final List<PlotKind> analyses = new ArrayList<>();
    private Command.@Nullable Dc sweep;
    private Command.@Nullable Option temperatureOption;
    private double celsius = Double.NaN;

    Plan(List<Command> commands) {
        for (Command command : commands) {
            if (command instanceof Command.Measure measure) {
                if (measures.putIfAbsent(measure.name(), measure) != null) {
                    repeats.add(measure);
                }
            } else if (command instanceof Command.Check check) {
                checks.add(check);
            } else if (command instanceof Command.Op) {
                analyses.add(PlotKind.OP);
            } else if (command instanceof Command.Tran) {
                analyses.add(PlotKind.TRAN);
            } else if (command instanceof Command.Dc dc) {
                analyses.add(PlotKind.DC);
                sweep = sweep == null ? dc : sweep;
            } else if (command instanceof Command.Temperature temperature) {
                celsius = temperature.celsius();
            } else if (command instanceof Command.Option option && option.name().equals("temp")) {
                temperatureOption = option;
            }
        }
    }

    Map<String, Command.Measure> measures() {
        return measures;
    }

    /** The measurements whose name an earlier one has taken. */
    List<Command.Measure> repeats() {
        return repeats;
    }

    List<Command.Check> checks() {
        return checks;
    }

    int count(PlotKind kind) {
        return Collections.frequency(analyses, kind);
    }

    /** The analysis that a measurement reads; null if the deck has no such analysis. */
    @Nullable
    PlotKind kindOf(Command.Measure measure) {
        String word = measure.analysis();
        for (PlotKind kind : List.of(PlotKind.TRAN, PlotKind.DC, PlotKind.OP)) {
            if (count(kind) > 0 && (word == null || word.equalsIgnoreCase(kind.name()))) {
                return kind;
            }
        }
        return null;
    }

    boolean isNested(PlotKind kind) {
        return kind == PlotKind.DC && sweep != null && sweep.sweeps().size() > 1;
    }

    /** The name by which an expression reads the axis: time, temper, or the swept element. */
    String axisName(@Nullable PlotKind kind) {
        if (kind == PlotKind.DC && sweep != null) {
            String target = sweep.sweeps().get(0).target();
            return target.equals("temp") ? TEMPERATURE : target;
        }
        return kind == PlotKind.TRAN ? TIME : "";
    }

    /** Whether the outer sweep of this analysis changes the temperature. */
    boolean stepsTemperature(@Nullable PlotKind kind) {
        return kind == PlotKind.DC
                && sweep != null
                && sweep.sweeps().stream()
                        .skip(1)
                        .anyMatch(outer -> outer.target().equals("temp"));
    }

    double celsius() {
        Field value = temperatureOption == null ? null : temperatureOption.value();
        if (!Double.isNaN(celsius)) {
            return celsius;
        }
        return temperatureOption != null && value != null
                ? temperatureOption.scope().number(value)
                : DEFAULT_CELSIUS;
    }
}
