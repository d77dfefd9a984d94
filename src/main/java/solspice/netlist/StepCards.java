package solspice.netlist;

import static solspice.netlist.SweepCards.LIST;
import static solspice.netlist.SweepCards.SLACK;
import static solspice.netlist.SweepCards.SPACINGS;
import static solspice.netlist.SweepCards.text;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;
import solspice.netlist.syntax.SpiceLexer;

/** Reads and evaluates {@code .step} and {@code .mc}. An object checks the cards of one deck against each other. */
final class StepCards {
    private static final String TEMP = "temp";
    private static final String SAMPLE = "mc";

    private final Map<String, Place> stepped = new HashMap<>();
    private long points = 1;

    static Statement step(List<Field> items, Place place) {
        Deque<Field> rest = new ArrayDeque<>();
        for (Field item : items) {
            if (item instanceof Field.Named named) {
                rest.add(new Field.Word(named.key(), named.place()));
                rest.addAll(named.values());
            } else {
                rest.add(item);
            }
        }
        String spacing =
                SPACINGS.contains(text(rest.peek())) || text(rest.peek()).equals(LIST) ? text(rest.remove()) : "";
        boolean parameter = text(rest.peek()).equals("param");
        if (parameter) {
            rest.remove();
        }
        if (!(rest.poll() instanceof Field.Word target)
                || !Character.isJavaIdentifierStart(target.text().charAt(0))) {
            throw malformed(place, "a step starts with the name of what it changes");
        }
        boolean isSource =
                !parameter && (target.text().startsWith("v") || target.text().startsWith("i"));
        if (!parameter && !isSource && !target.text().equals(TEMP)) {
            throw new InputException(
                    target.place(),
                    "only a parameter, a source or the temperature can be stepped. Write .step param NAME, and {NAME}"
                            + " for the value of the element or the model's setting");
        } else if (target.text().equals(SAMPLE)) {
            throw new InputException(target.place(), "'mc' names the sample of .mc in results. Rename the parameter");
        }
        if (text(rest.peek()).equals(LIST)) {
            spacing = text(rest.remove());
        }
        if (spacing.equals(LIST) ? rest.isEmpty() : rest.size() != 3) {
            throw malformed(target.place(), "a step needs three numbers, or the word list and its values");
        }
        return new Statement.Step(spacing.isEmpty() ? "lin" : spacing, target, isSource, List.copyOf(rest), place);
    }

    static Statement temperatures(List<Field> values, Place place) {
        return new Statement.Step(LIST, new Field.Word(TEMP, place), false, values, place);
    }

    static Statement monteCarlo(List<Field> items, Place place) {
        if (items.size() != 1) {
            throw new InputException(
                    items.isEmpty() ? place : items.get(1).place(),
                    "the form is .mc COUNT. Put analyses and .meas on their own cards, and write a tolerance as"
                            + " {mc(1k, 0.05)}");
        }
        return new Statement.MonteCarlo(items.get(0), place);
    }

    /** As in LTspice, a stepped parameter needs no {@code .param}: outside the sweep it has its first value. */
    static void complete(Body top, boolean draws, Diagnostics diagnostics) {
        Place first = null;
        boolean sampled = false;
        for (Statement card : top.statements) {
            sampled |= card instanceof Statement.MonteCarlo;
            if (card instanceof Statement.Step step) {
                first = first == null ? step.place() : first;
                String name = step.target().text();
                if (step.isSource()) {
                    SteppedSources.bind(step.target(), top, diagnostics);
                } else if (!name.equals(TEMP) && top.parameterNames.add(name)) {
                    top.parameters.put(name, new Parameter(name, step.numbers().get(0), step.place()));
                }
            }
        }
        if (draws && !sampled && first != null) {
            diagnostics.warn(
                    first, "random functions draw the same numbers at every step. For new draws, use .mc COUNT");
        }
    }

    Command resolve(Statement.MonteCarlo card, Instance scope) {
        int count = SweepCards.count(scope.number(card.count()), Limits.RUNS, "samples", card.count());
        admit(SAMPLE, count, card.place());
        return new Command.MonteCarlo(count, card.place());
    }

    Command resolve(Statement.Step card, Instance scope) {
        String name = card.target().text();
        if (name.equals(TEMP) && scope.owner(TEMP) != null) {
            throw new InputException(
                    card.place(), "'temp' is both the temperature and a .param of this deck. Rename the parameter");
        }
        List<Double> values = values(card, scope);
        if (name.equals(TEMP)) {
            CommandResolver.checkTemperature(
                    Collections.min(values), card.numbers().get(0));
        }
        admit(name, values.size(), card.place());
        return new Command.Step(name, values, card.place());
    }

    /** Refuses a {@code .dc} sweep that would replace a step's value. */
    void check(List<Command> commands, Diagnostics diagnostics) {
        for (Command command : commands) {
            for (Sweep sweep : command instanceof Command.Dc dc ? dc.sweeps() : List.<Sweep>of()) {
                Place step = stepped.get(sweep.target());
                if (step != null && !sweep.target().equals(SAMPLE)) {
                    diagnostics.error(
                            command.place(),
                            "'" + sweep.target() + "' is also stepped at " + step + ". Keep one of the two sweeps");
                }
            }
        }
    }

    private void admit(String name, int count, Place place) {
        Place earlier = stepped.putIfAbsent(name, place);
        if (earlier != null) {
            String what = name.equals(SAMPLE) ? "there is already a .mc card" : "'" + name + "' is already stepped";
            throw new InputException(place, what + " at " + earlier + ". Keep one of the two");
        }
        checkTotal((double) points * count, place);
        points *= count;
    }

    private static void checkTotal(double total, Place place) {
        if (!(total <= Limits.RUNS)) {
            throw new InputException(
                    place, "the points of .step and .mc, multiplied together, pass the limit of " + Limits.RUNS);
        }
    }

    private static List<Double> values(Statement.Step card, Instance scope) {
        Sweep sweep = SweepCards.resolve(card.spacing(), card.target().text(), true, card.numbers(), scope);
        if (card.spacing().equals(LIST)) {
            return sweep.values();
        }
        List<Double> values = new ArrayList<>(sweep.values());
        if (values.isEmpty()) {
            double steps = (sweep.stop() - sweep.start()) / sweep.step();
            checkTotal(steps, card.place());
            // In decimal, so that three steps of 0.1 are 0.3.
            BigDecimal value = BigDecimal.valueOf(sweep.start());
            BigDecimal step = BigDecimal.valueOf(sweep.step());
            for (int i = 0; i <= steps + SLACK; i++, value = value.add(step)) {
                values.add(value.doubleValue());
            }
        }
        // As in LTspice, the stop value is run even where the steps miss it.
        int last = values.size() - 1;
        double scale = Math.abs(sweep.step() == 0 ? sweep.stop() : sweep.step());
        if (Math.abs(values.get(last) - sweep.stop()) <= 4 * SLACK * scale) {
            values.remove(last);
        }
        values.add(sweep.stop());
        return List.copyOf(values);
    }

    private static InputException malformed(Place place, String problem) {
        return new InputException(place, problem + SyntaxErrors.form(SpiceLexer.STEP));
    }
}
