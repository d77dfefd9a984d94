package solspice.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import solspice.analysis.DcSweep;
import solspice.analysis.Start;
import solspice.analysis.Tolerances;
import solspice.circuit.Circuit;
import solspice.circuit.Options;
import solspice.device.Parameters;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;
import solspice.diagnostic.Suggestions;
import solspice.mna.Source;
import solspice.netlist.Command;
import solspice.netlist.Sweep;
import solspice.result.Unit;

/** Turns a deck's dot cards into what the analyses take. */
final class Setup {
    /** Far more than any plot can use, and few enough to end. */
    private static final double MOST_SWEEP_POINTS = 1e8;

    private Setup() {}

    /** Decks loosen these to coax other simulators into converging; here that would only cost accuracy. */
    static Tolerances tolerances(Parameters options) {
        Tolerances usual = Tolerances.DEFAULT;
        return new Tolerances(
                Math.max(1e-8, Math.min(usual.relative(), options.get(Options.RELTOL))),
                Math.min(usual.volts(), options.get(Options.VNTOL)),
                Math.min(usual.amperes(), options.get(Options.ABSTOL)));
    }

    static Start start(List<Command> commands, Circuit circuit, Diagnostics diagnostics) {
        Map<Integer, Double> initial = new LinkedHashMap<>();
        Map<Integer, Double> hints = new LinkedHashMap<>();
        for (Command command : commands) {
            if (command instanceof Command.InitialVoltage card) {
                put(initial, card.node(), card.volts(), card.place(), circuit, diagnostics);
            } else if (command instanceof Command.NodeSet card) {
                put(hints, card.node(), card.volts(), card.place(), circuit, diagnostics);
            }
        }
        return new Start(initial, hints, circuit.floating(), circuit.stored());
    }

    private static void put(
            Map<Integer, Double> to, String name, double volts, Place place, Circuit circuit, Diagnostics diagnostics) {
        Integer node = circuit.nodes().get(name);
        if (node != null) {
            to.put(node, volts);
        } else if (!name.equals("0") || volts != 0) {
            diagnostics.error(
                    place,
                    "there is no node '" + name + "' whose voltage can be set."
                            + Suggestions.didYouMean(name, circuit.nodes().keySet()));
        }
    }

    static List<DcSweep.Axis> axes(Command.Dc card, Circuit circuit) {
        List<DcSweep.Axis> axes = new ArrayList<>();
        double total = 1;
        for (Sweep sweep : card.sweeps()) {
            Source source = circuit.sources().get(sweep.target());
            if (source == null) {
                throw new InputException(
                        card.place(),
                        "there is no independent source '" + sweep.target() + "' to sweep."
                                + Suggestions.didYouMean(
                                        sweep.target(), circuit.sources().keySet()));
            }
            double span = sweep.stop() - sweep.start();
            double points = span == 0 ? 1 : Math.floor(Math.abs(span / sweep.step()) + 1e-6) + 1;
            total *= points;
            if (!(total <= MOST_SWEEP_POINTS)) {
                throw new InputException(card.place(), "the sweep has more than 100 million points. Use a longer step");
            }
            Unit unit = source.name().charAt(source.name().lastIndexOf('.') + 1) == 'i' ? Unit.AMPERE : Unit.VOLT;
            axes.add(new DcSweep.Axis(source, unit, sweep.start(), Math.copySign(sweep.step(), span), (long) points));
        }
        return axes;
    }
}
