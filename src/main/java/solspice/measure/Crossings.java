package solspice.measure;

import java.util.Locale;
import solspice.expr.Expr;
import solspice.expr.Exprs;
import solspice.netlist.Moment;
import solspice.netlist.Moment.Edge;
import solspice.result.Engineering;
import solspice.result.Unit;

/** Finds where one side of an equation reaches the other. */
final class Crossings {
    private Crossings() {}

    /** Searches a trace of left − right, whose unit is given for the message if it fails. */
    static Spot find(Moment.Crossing wanted, Axis axis, Trace difference, Range window, Unit unit) {
        Range range = wanted.count() < 0 ? axis.covered(window) : axis.searchable(window);
        int count = 0;
        double position = Double.NaN;
        long row = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (Segments segment = new Segments(axis, difference, range); segment.next(); ) {
            double before = segment.chord(0);
            double after = segment.chord(1);
            boolean rises = before < 0 && after >= 0 && wanted.edge() != Edge.FALL;
            boolean falls = before > 0 && after <= 0 && wanted.edge() != Edge.RISE;
            if ((rises || falls) && range.contains(segment.position(segment.zero()))) {
                position = segment.position(segment.zero());
                row = segment.row();
                if (++count == wanted.count()) {
                    return new Spot(position, row);
                }
            }
            double last = segment.value(segment.exit());
            min = last < min ? last : min;
            max = last > max ? last : max;
        }
        if (count > 0 && wanted.count() < 0) {
            return new Spot(position, row);
        }
        String where = " from " + axis.show(range) + (axis.waveforms().partial() ? " in a run that failed" : "");
        throw new NotMeasurable(
                count == 0
                        ? never(wanted, unit) + where + "; " + extent(wanted, min, max, unit)
                        : tooFew(wanted, count, unit) + where);
    }

    private static String never(Moment.Crossing wanted, Unit unit) {
        return Exprs.print(wanted.left()) + " never " + verb(wanted.edge()) + level(wanted, unit);
    }

    private static String tooFew(Moment.Crossing wanted, int count, Unit unit) {
        return "it asks for " + wanted.edge().name().toLowerCase(Locale.ROOT) + " " + wanted.count() + ", but "
                + Exprs.print(wanted.left()) + " " + verb(wanted.edge()) + level(wanted, unit) + " only "
                + (count == 1 ? "once" : count + " times");
    }

    private static String extent(Moment.Crossing wanted, double min, double max, Unit unit) {
        if (min > max) {
            return "it has no value there";
        }
        double level = wanted.right() instanceof Expr.Constant constant ? constant.value() : 0;
        return (wanted.right() instanceof Expr.Constant ? "it" : "their difference") + " stays between "
                + Engineering.format(min + level, unit) + " and " + Engineering.format(max + level, unit);
    }

    private static String verb(Edge edge) {
        return switch (edge) {
            case RISE -> "rises to ";
            case FALL -> "falls to ";
            case CROSS -> "crosses ";
        };
    }

    private static String level(Moment.Crossing wanted, Unit unit) {
        return wanted.right() instanceof Expr.Constant constant
                ? Engineering.format(constant.value(), unit)
                : Exprs.print(wanted.right());
    }
}
