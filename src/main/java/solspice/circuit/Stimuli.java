package solspice.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import solspice.device.ExponentialPulse;
import solspice.device.PiecewiseLinear;
import solspice.device.Pulse;
import solspice.device.Sine;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;
import solspice.expr.SpiceNumber;
import solspice.mna.Stimulus;
import solspice.netlist.Command;
import solspice.netlist.Field;
import solspice.result.Engineering;
import solspice.result.Unit;

/** Reads a source's function of time, with SPICE's defaults for what is left out. */
final class Stimuli {
    private static final Set<String> SHAPES = Set.of("pulse", "sin", "sine", "pwl", "exp");
    /** A default edge that takes more than this share of a period visibly changes the duty cycle. */
    private static final double VISIBLE_EDGE = 0.01;
    /** A share of a period or step that is too short to matter. */
    private static final double INSTANT = 1e-9;

    private final CardReader card;
    private final Diagnostics diagnostics;
    private final Place place;
    private final List<Field> fields;
    private final double printStep;
    private final double stop;
    private final boolean isUsed;

    private Stimuli(CardReader card, Context context, Place place, List<Field> fields) {
        this.card = card;
        this.place = place;
        this.fields = fields;
        diagnostics = context.diagnostics;
        Command.Tran run = context.transientCard;
        isUsed = run != null;
        stop = run == null ? 1 : run.stop();
        printStep = run == null ? 1e-9 : printStep(run);
    }

    static double printStep(Command.Tran run) {
        return run.step() > 0 ? run.step() : (run.stop() - run.start()) / 1000;
    }

    static boolean startsAt(CardReader card) {
        Field field = card.peek();
        return field != null && SHAPES.contains(shapeOf(field));
    }

    private static String shapeOf(Field field) {
        return field instanceof Field.Group group ? group.name() : field instanceof Field.Word word ? word.text() : "";
    }

    static Stimulus read(CardReader card, Context context) {
        Field head = card.take("a function of time");
        List<Field> fields = new ArrayList<>();
        flatten(head instanceof Field.Group group ? group.fields() : List.of(), fields);
        while ((!(head instanceof Field.Group) && card.atNumber())
                || (card.peek() instanceof Field.Group more && more.name().isEmpty())) {
            flatten(List.of(card.take("a value")), fields);
        }
        Stimuli reader = new Stimuli(card, context, head.place(), fields);
        Stimulus stimulus =
                switch (shapeOf(head)) {
                    case "pulse" -> reader.pulse();
                    case "pwl" -> reader.piecewiseLinear();
                    case "exp" -> reader.exponential();
                    default -> reader.sine();
                };
        if (card.isExpanding()) {
            card.respell(head, reader.plainText(shapeOf(head), stimulus));
        }
        return stimulus;
    }

    /** Fills in the defaults in which ngspice differs: it takes a width or a delay of 0 as absent. */
    private String plainText(String shape, Stimulus stimulus) {
        double[] values = new double[fields.size()];
        Arrays.setAll(values, k -> get(k, 0));
        if (stimulus instanceof Pulse pulse) {
            double never = 10 * (stop + Math.abs(pulse.delay()));
            double width = pulse.width() == 0
                    ? INSTANT * pulse.period()
                    : Double.isFinite(pulse.width()) ? pulse.width() : never;
            double period = Double.isFinite(pulse.period()) ? pulse.period() : 2 * never;
            values = new double[] {
                pulse.low(), pulse.high(), pulse.delay(), pulse.rise(), pulse.fall(), width, period, pulse.cycles()
            };
            values = Arrays.copyOf(values, Double.isFinite(pulse.cycles()) ? 8 : 7);
        } else if (stimulus instanceof ExponentialPulse && get(2, 0) == 0) {
            values = Arrays.copyOf(values, Math.max(3, values.length));
            values[2] = INSTANT * printStep;
        }
        List<String> numbers = new ArrayList<>();
        for (double value : values) {
            numbers.add(SpiceNumber.print(value));
        }
        return (shape.equals("sine") ? "sin" : shape) + "(" + String.join(" ", numbers) + ")";
    }

    static void flatten(List<Field> from, List<Field> to) {
        for (Field field : from) {
            if (field instanceof Field.Group group && group.name().isEmpty()) {
                flatten(group.fields(), to);
            } else {
                to.add(field);
            }
        }
    }

    private Stimulus pulse() {
        requireCount(2, 8, "PULSE(low high delay rise fall width period cycles)");
        double rise = duration(3, printStep);
        double fall = duration(4, printStep);
        double period = duration(6, Double.POSITIVE_INFINITY);
        // A width of 0 makes a triangle when the pulse repeats, and a step when it does not.
        double width =
                duration(5, period < Double.POSITIVE_INFINITY && fields.size() > 5 ? 0 : Double.POSITIVE_INFINITY);
        double supplied = (get(3, 0) == 0 ? rise : 0) + (get(4, 0) == 0 ? fall : 0);
        if (isUsed && supplied / 2 > VISIBLE_EDGE * Math.min(period, 4 * width) && width > 0) {
            diagnostics.warn(
                    place,
                    card.name() + " has a PULSE edge of 0, which SPICE takes as the print step, "
                            + Engineering.format(printStep, Unit.SECOND) + ". That widens each pulse from "
                            + Engineering.format(width, Unit.SECOND) + " to "
                            + Engineering.format(width + (rise + fall) / 2, Unit.SECOND)
                            + " and changes the duty cycle. Give the rise and fall times");
        }
        return new Pulse(
                get(0, 0), get(1, 0), get(2, 0), rise, fall, width, period, duration(7, Double.POSITIVE_INFINITY));
    }

    private Stimulus sine() {
        requireCount(2, 6, "SIN(offset amplitude frequency delay damping degrees)");
        return new Sine(get(0, 0), get(1, 0), duration(2, 1 / stop), get(3, 0), get(4, 0), Math.toRadians(get(5, 0)));
    }

    private Stimulus exponential() {
        requireCount(2, 6, "EXP(low high rise_delay rise_tau fall_delay fall_tau)");
        double riseDelay = get(2, 0);
        return new ExponentialPulse(
                get(0, 0),
                get(1, 0),
                riseDelay,
                duration(3, printStep),
                duration(4, riseDelay + printStep),
                duration(5, printStep));
    }

    private Stimulus piecewiseLinear() {
        if (fields.isEmpty() || fields.size() % 2 != 0) {
            throw new InputException(place, card.name() + " needs pairs of a time and a value: PWL(t1 v1 t2 v2 ...)");
        }
        double[] times = new double[fields.size() / 2];
        double[] values = new double[times.length];
        for (int k = 0; k < times.length; k++) {
            times[k] = get(2 * k, 0);
            values[k] = get(2 * k + 1, 0);
            if (k > 0 && times[k] < times[k - 1]) {
                throw new InputException(
                        fields.get(2 * k).place(),
                        "the PWL times of " + card.name() + " go backwards here, after "
                                + Engineering.format(times[k - 1], Unit.SECOND));
            }
        }
        return new PiecewiseLinear(times, values);
    }

    private void requireCount(int least, int most, String form) {
        if (fields.size() < least || fields.size() > most) {
            throw new InputException(place, card.name() + " needs " + least + " to " + most + " values here: " + form);
        }
    }

    private double get(int index, double fallback) {
        return index < fields.size() ? card.scope().number(fields.get(index)) : fallback;
    }

    /** A value that cannot be negative, and for which 0 means the default. */
    private double duration(int index, double fallback) {
        double value = get(index, 0);
        if (value < 0) {
            throw new InputException(fields.get(index).place(), "this value of " + card.name() + " cannot be negative");
        }
        return value == 0 ? fallback : value;
    }
}
