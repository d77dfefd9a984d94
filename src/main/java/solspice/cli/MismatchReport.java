package solspice.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import solspice.design.ArraySize;
import solspice.design.ArraySurvey;
import solspice.design.Knee;
import solspice.design.LoadOptions;
import solspice.design.MismatchStudy;
import solspice.design.PumpDesign;
import solspice.design.Savings;
import solspice.design.Savings.Point;
import solspice.design.Savings.Verdict;
import solspice.result.Engineering;
import solspice.result.Quantity;
import solspice.result.Unit;
import solspice.viewer.Chart;

/** A mismatch study as text, JSON, CSV and charts. */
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
        double watts = confirmed.stream()
                .filter(value -> value.name().equals(power))
                .mapToDouble(Quantity::value)
                .findFirst()
                .orElse(Double.NaN);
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
                : "A converter saves cells at " + count(savings.dcdcPoints(), "size") + ", and at "
                        + (pumps == 0 ? "none" : pumps) + " of them it can be a Dickson pump.\n";
        return doubtful == 0
                ? answer
                : answer + "Not counted: " + count(doubtful, "size")
                        + " whose saving is within two standard errors. Raise --samples to decide.\n";
    }

    void json(List<Quantity> more, OutputStream out) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("format", 1);
            json.writeObjectFieldStart("values");
            for (List<Quantity> values : List.of(study.values(), more)) {
                for (Quantity value : values) {
                    number(value.name(), value.value(), json);
                }
            }
            json.writeEndObject();
            json.writeArrayFieldStart("trend");
            for (MismatchStudy.Level level : study.trend()) {
                json.writeStartObject();
                number("sigma_factor", level.factor(), json);
                json.writeNumberField("dcdc_points", level.savings().dcdcPoints());
                json.writeNumberField("pump_points", level.savings().count(Verdict.PUMP));
                json.writeNumberField("within_error", level.savings().count(Verdict.WITHIN_ERROR));
                number("least_rl", level.savings().leastResistance(), json);
                number("greatest_pl", level.savings().greatestPower(), json);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("arrays");
            for (Point point : study.savings().points()) {
                array(point, json);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void array(Point point, JsonGenerator json) throws IOException {
        ArraySize size = point.size();
        json.writeStartObject();
        json.writeNumberField("rows", size.rows());
        json.writeNumberField("cols", size.cols());
        number("kappa_r", size.kappaR(), json);
        number("kappa_c", size.kappaC(), json);
        number("pmp", size.knee().watts(), json);
        number("pmp_error", size.knee().watts() * size.error(), json);
        number("rmp", size.knee().ohms(), json);
        json.writeBooleanField("dcdc", point.dcdc());
        json.writeBooleanField("pump", point.pump());
        ArraySize source = point.source();
        if (source != null && point.dcdc()) {
            json.writeNumberField("source_rows", source.rows());
            json.writeNumberField("source_cols", source.cols());
        }
        json.writeEndObject();
    }

    private static void number(String name, double value, JsonGenerator json) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }

    void csv(OutputStream out) throws IOException {
        StringBuilder text =
                new StringBuilder("rows,cols,kappa_r,kappa_c,pmp,pmp_error,rmp,dcdc,pump,source_rows,source_cols\n");
        for (Point point : study.savings().points()) {
            ArraySize size = point.size();
            Knee knee = size.knee();
            text.append(size.rows()).append(',').append(size.cols()).append(',');
            for (double value :
                    List.of(size.kappaR(), size.kappaC(), knee.watts(), knee.watts() * size.error(), knee.ohms())) {
                text.append(Double.isNaN(value) ? "" : value).append(',');
            }
            ArraySize source = point.source();
            text.append(point.dcdc() ? "1," : "0,")
                    .append(point.pump() ? "1," : "0,")
                    .append(source != null && point.dcdc() ? source.rows() + "," + source.cols() : ",")
                    .append('\n');
        }
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    List<Chart> charts() {
        return List.of(
                map("κr·κc", point -> point.size().kappa(), List.of()),
                map(
                        "Savings",
                        point -> switch (point.verdict()) {
                            case NONE -> 0;
                            case WITHIN_ERROR -> 1;
                            case DCDC -> 2;
                            case PUMP -> 3;
                        },
                        List.of("no saving", "within error", "DC-DC point", "pump point")),
                map("κr", point -> point.size().kappaR(), List.of()),
                map("κc", point -> point.size().kappaC(), List.of()));
    }

    private Chart map(String title, ToDoubleFunction<Point> value, List<String> categories) {
        double[] cells = study.savings().points().stream().mapToDouble(value).toArray();
        return new Chart.HeatMap(
                title, "columns", "rows", study.survey().cols(), study.survey().rows(), cells, categories);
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
