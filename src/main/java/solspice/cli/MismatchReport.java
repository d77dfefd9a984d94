package solspice.cli;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import solspice.design.mismatch.ArraySize;
import solspice.design.mismatch.ArraySurvey;
import solspice.design.mismatch.LoadOptions;
import solspice.design.mismatch.MismatchStudy;
import solspice.design.mismatch.Savings;
import solspice.design.mismatch.Savings.Verdict;
import solspice.design.pump.PumpDesign;
import solspice.result.Engineering;
import solspice.result.Quantity;
import solspice.result.Unit;

/** A mismatch study as tables for people to read. */
record MismatchReport(MismatchStudy study) {
    private static final List<Integer> SHOWN_ROWS = List.of(1, 2, 5, 10, 15, 25, 50, 100, 200);

    String text() {
        ArraySurvey survey = study.survey();
        StringBuilder text = new StringBuilder(format(
                "Mean cell: %s at %s\n\nMismatch in %s, over %s\n   rows      κr      κc   κr·κc  standard error\n",
                quantity(study.cell().watts(), Unit.WATT),
                quantity(study.cell().volts(), Unit.VOLT),
                count(survey.cols(), "column"),
                count(survey.samples(), "sample")));
        for (ArraySize size : study.sizes()) {
            if (size.cols() == survey.cols() && (size.rows() == survey.rows() || SHOWN_ROWS.contains(size.rows()))) {
                text.append(format(
                        "  %5d  %6.4f  %6.4f  %6.4f  %14s\n",
                        size.rows(),
                        size.kappaR(),
                        size.kappaC(),
                        size.kappa(),
                        Double.isNaN(size.error()) ? "n/a" : format("%.4f", size.kappa() * size.error())));
            }
        }
        String line = "  %9s  %12s  %11s  %12s  %10s  %11s\n";
        text.append(format("\nSavings among the sizes up to %d × %d\n", survey.rows(), survey.cols()))
                .append(format(
                        line, "σ / model", "DC-DC points", "pump points", "within error", "least RL", "greatest PL"));
        for (MismatchStudy.Level level : study.trend()) {
            Savings savings = level.savings();
            text.append(format(
                    line,
                    level.factor(),
                    savings.dcdcPoints(),
                    savings.count(Verdict.PUMP),
                    savings.count(Verdict.WITHIN_ERROR),
                    quantity(savings.leastResistance(), Unit.OHM),
                    quantity(savings.greatestPower(), Unit.WATT)));
        }
        return text.append('\n').append(conclusion()).toString();
    }

    /** The two options for a load, with the powers among {@code confirmed}. */
    static String text(LoadOptions options, List<Quantity> confirmed) {
        PumpDesign pump = options.pump();
        String converter = pump == null ? "ideal converter" : pump.stages() + "-stage pump";
        return format(
                "\nA load of %s in %s\n  %-26s%s\n  %-26s%s\n\n%s\n",
                quantity(options.load().watts(), Unit.WATT),
                quantity(options.load().ohms(), Unit.OHM),
                "array alone",
                option(options.alone(), "alone.pload", confirmed),
                "array and " + converter,
                option(options.source(), "converter.pload", confirmed),
                options.verdict());
    }

    private static String option(@Nullable ArraySize size, String power, List<Quantity> confirmed) {
        double watts = Quantity.valueOf(power, confirmed);
        return size == null
                ? "no size is large enough"
                : size.rows() + " × " + size.cols() + " = " + count(size.cells(), "cell")
                        + "; one simulated sample delivers " + quantity(watts, Unit.WATT);
    }

    private String conclusion() {
        Savings savings = study.savings();
        long pumps = savings.count(Verdict.PUMP);
        long doubtful = savings.count(Verdict.WITHIN_ERROR);
        String answer = savings.dcdcPoints() == 0
                ? "A converter saves cells at no size, so there is no pump point.\n"
                : "A converter saves cells at " + count(savings.dcdcPoints(), "size")
                        + (pumps == 0
                                ? ", but a Dickson pump at none.\n"
                                : ", and at " + pumps + " of them it can be a Dickson pump.\n");
        return doubtful == 0
                ? answer
                : answer + "Not counted: " + count(doubtful, "size")
                        + " whose saving is within two standard errors. Raise --samples to decide.\n";
    }

    private static String quantity(double value, Unit unit) {
        return Double.isNaN(value) ? "n/a" : Engineering.format(value, unit);
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
