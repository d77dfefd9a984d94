package solspice.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;
import solspice.expr.Expr;
import solspice.expr.Exprs;

/** Evaluates a dot card in an instance, and checks that its numbers make sense. */
final class CommandResolver {
    private static final double ABSOLUTE_ZERO_CELSIUS = -273.15;
    private static final String BRANCH = "#branch";

    private final Diagnostics diagnostics;

    /** The measurements' names, each standing for itself. */
    private final Map<String, Expr> results = new HashMap<>();

    /** Those of them that are also the names of parameters. */
    private final List<String> clashes = new ArrayList<>();

    CommandResolver(Body top, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        for (Statement statement : top.statements) {
            if (statement instanceof Statement.Measure measure) {
                if (top.parameters.containsKey(measure.name())) {
                    clashes.add(measure.name());
                } else {
                    results.put(measure.name(), new Expr.Name(measure.name()));
                }
            }
        }
    }

    Command resolve(Statement statement, Instance scope) {
        Place place = statement.place();
        if (statement instanceof Statement.Tran tran) {
            return tran(tran, scope);
        } else if (statement instanceof Statement.Dc dc) {
            List<Sweep> sweeps = new ArrayList<>();
            for (Statement.Range range : dc.ranges()) {
                sweeps.add(sweep(range, scope));
            }
            return new Command.Dc(List.copyOf(sweeps), place);
        } else if (statement instanceof Statement.Output output) {
            return output(output, scope);
        } else if (statement instanceof Statement.Measure card) {
            return new Command.Measure(card.analysis(), card.name(), measurement(card, scope), "", place);
        } else if (statement instanceof Statement.Iv iv) {
            return new Command.Iv(iv.name().text(), scope.node(iv.plus()), scope.node(iv.minus()), "", place);
        } else if (statement instanceof Statement.Check check) {
            return check(check, scope);
        } else if (statement instanceof Statement.Option option) {
            return new Command.Option(option.name(), option.value(), scope, place);
        } else if (statement instanceof Statement.Voltage voltage) {
            String node = scope.node(voltage.node());
            double volts = scope.number(voltage.volts());
            return voltage.guess()
                    ? new Command.NodeSet(node, volts, place)
                    : new Command.InitialVoltage(node, volts, place);
        } else if (statement instanceof Statement.Temperature temperature) {
            double celsius = scope.number(temperature.celsius());
            require(
                    celsius > ABSOLUTE_ZERO_CELSIUS,
                    temperature.celsius(),
                    "The temperature must be above -273.15 °C.");
            return new Command.Temperature(celsius, place);
        } else if (statement instanceof Statement.Op) {
            return new Command.Op(place);
        }
        throw new IllegalArgumentException("Not a dot card at " + place);
    }

    private static Command tran(Statement.Tran card, Instance scope) {
        List<Field> fields = card.times();
        // LTspice's form with one time leaves out the print step.
        int first = fields.size() == 1 ? 1 : 0;
        double[] times = new double[4];
        for (int i = 0; i < fields.size(); i++) {
            times[first + i] = scope.number(fields.get(i));
            require(times[first + i] >= 0, fields.get(i), "A time on .tran cannot be negative.");
        }
        Field stop = fields.get(1 - first);
        require(times[1] > 0, stop, "The stop time must be above zero. The order is .tran STEP STOP.");
        require(times[1] > times[2], stop, "The stop time must be after the start time that follows it.");
        require(times[0] <= times[1], stop, "The stop time is less than the step. The order is .tran STEP STOP.");
        return new Command.Tran(times[0], times[1], times[2], times[3], card.uic(), card.place());
    }

    private static Sweep sweep(Statement.Range range, Instance scope) {
        double start = scope.number(range.start());
        double stop = scope.number(range.stop());
        double step = scope.number(range.step());
        require(step != 0, range.step(), "The step of a sweep cannot be zero.");
        // As in LTspice and PSpice, the ends give the direction.
        return new Sweep(scope.element(range.target()), start, stop, Math.copySign(step, stop - start));
    }

    private static Command output(Statement.Output card, Instance scope) {
        List<Expr> signals = new ArrayList<>();
        for (Field signal : card.signals()) {
            signals.add(signal instanceof Field.Word word ? bareSignal(word, scope) : scope.expression(signal));
        }
        return card.card().equals("save")
                ? new Command.Save(List.copyOf(signals), card.place())
                : new Command.Print(card.card(), card.analysis(), List.copyOf(signals), card.place());
    }

    /** Reads ngspice's short forms: {@code out} for v(out), and {@code v1#branch} for i(v1). */
    private static Expr bareSignal(Field.Word word, Instance scope) {
        String name = word.text();
        if (name.endsWith(BRANCH)) {
            String element = name.substring(0, name.length() - BRANCH.length());
            return new Expr.Probe("i", List.of(scope.element(element)));
        }
        return name.equals("time") ? new Expr.Name(name) : new Expr.Probe("v", List.of(scope.node(word)));
    }

    private Command check(Statement.Check card, Instance scope) {
        double tolerance = scope.number(card.tolerance());
        require(tolerance >= 0, card.tolerance(), "A tolerance cannot be negative.");
        Expr simulated =
                overResults(card.simulated().expr(), "", scope, card.simulated().place());
        Expr expected =
                overResults(card.expected().expr(), "", scope, card.expected().place());
        require(
                simulated instanceof Expr.Constant || !Exprs.print(simulated).equals(Exprs.print(expected)),
                card.expected(),
                "This check compares a result with itself. If a parameter has a measurement's name, rename it.");
        return new Command.Check(card.name(), simulated, expected, tolerance, "", card.place());
    }

    private Measurement measurement(Statement.Measure card, Instance scope) {
        Measurement what = card.what();
        Site site = new Site(scope, card.place(), results);
        if (what instanceof Measurement.Statistic statistic) {
            return new Measurement.Statistic(
                    statistic.kind(), site.expr(statistic.signal()), site.window(statistic.window()));
        } else if (what instanceof Measurement.Find find) {
            return new Measurement.Find(
                    site.expr(find.signal()),
                    find.derivative(),
                    site.moment(find.moment()),
                    site.window(find.window()));
        } else if (what instanceof Measurement.When when) {
            return new Measurement.When(site.moment(when.moment()), site.window(when.window()));
        } else if (what instanceof Measurement.Delay delay) {
            return new Measurement.Delay(site.moment(delay.trigger()), site.moment(delay.target()));
        }
        Expr value = ((Measurement.Param) what).value();
        return new Measurement.Param(overResults(value, card.name(), scope, card.place()));
    }

    /**
     * Resolves an expression of PARAM or {@code .check}. There a measurement hides a parameter of its
     * name; otherwise a check could pass by comparing a design value with itself.
     */
    private Expr overResults(Expr written, String own, Instance scope, Place place) {
        if (clashes.isEmpty()) {
            return new Site(scope, place, results).expr(written);
        }
        Map<String, Expr> names = new HashMap<>(results);
        for (String name : clashes) {
            if (!name.equals(own)) {
                names.put(name, new Expr.Name(name));
            }
        }
        Expr expr = new Site(scope, place, names).expr(written);
        for (Expr leaf : Exprs.leaves(expr)) {
            if (leaf instanceof Expr.Name name && clashes.contains(name.name())) {
                diagnostics.warn(
                        place,
                        "'" + name.name() + "' is both a parameter and a measurement. Here it is the measurement;"
                                + " rename one of them.");
            }
        }
        return expr;
    }

    private static void require(boolean condition, Field field, String problem) {
        if (!condition) {
            throw new InputException(field.place(), problem);
        }
    }

    /** The card on which a measurement's expressions stand. */
    private record Site(Instance scope, Place place, Map<String, Expr> results) {
        Expr expr(Expr written) {
            return new Resolver().withResults(written, scope, place, results);
        }

        @Nullable
        Expr optional(@Nullable Expr written) {
            return written == null ? null : expr(written);
        }

        Measurement.Window window(Measurement.Window window) {
            return new Measurement.Window(optional(window.from()), optional(window.to()));
        }

        Moment moment(Moment moment) {
            if (moment instanceof Moment.Crossing crossing) {
                return new Moment.Crossing(
                        expr(crossing.left()),
                        expr(crossing.right()),
                        crossing.edge(),
                        crossing.count(),
                        optional(crossing.delay()));
            }
            return new Moment.At(expr(((Moment.At) moment).position()));
        }
    }
}
