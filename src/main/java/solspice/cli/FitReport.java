package solspice.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import solspice.design.fit.Estimate;
import solspice.design.fit.FitCurve;
import solspice.design.fit.FitResult;
import solspice.output.JsonWriter;
import solspice.result.Engineering;
import solspice.result.Quantity;
import solspice.result.RunResult;
import solspice.viewer.Chart;
import solspice.viewer.Page;

/** A fit as text, as JSON and as a page. */
record FitReport(String title, FitResult result) {
    private static final int DIGITS = 5;

    String text() {
        StringBuilder text = new StringBuilder("Fitted values, ± one standard deviation\n");
        int names = result.estimates().stream()
                .mapToInt(e -> e.name().length())
                .max()
                .orElse(1);
        int values = result.estimates().stream()
                .mapToInt(e -> value(e).length())
                .max()
                .orElse(1);
        for (Estimate estimate : result.estimates()) {
            String line = "  " + pad(estimate.name(), names) + pad(value(estimate), values) + spread(estimate);
            text.append(line.stripTrailing()).append('\n');
        }
        if (!result.notes().isEmpty()) {
            text.append("\nNotes\n");
            result.notes().forEach(note -> text.append("  ").append(note).append('\n'));
        }
        return text.append('\n').append(result.modelCard().strip()).append('\n').toString();
    }

    private static String pad(String cell, int width) {
        return cell + " ".repeat(width + 2 - cell.length());
    }

    private static String value(Estimate estimate) {
        return estimate.determined() ? Engineering.format(estimate.value(), estimate.unit(), DIGITS) : "not determined";
    }

    private static String spread(Estimate estimate) {
        if (!estimate.determined()) {
            return Double.isFinite(estimate.value())
                    ? "(best guess " + Engineering.format(estimate.value(), estimate.unit(), 2) + ")"
                    : "";
        }
        return "± "
                + (Double.isFinite(estimate.sigma())
                        ? Engineering.format(estimate.sigma(), estimate.unit(), 2)
                        : "unknown");
    }

    void json(OutputStream out) throws IOException {
        JsonWriter.write(List.of(new RunResult(title, Map.of(), values(), List.of(), Map.of(), List.of(), null)), out);
    }

    void page(OutputStream out) throws IOException {
        Page.write(
                title, values(), result.curves().stream().map(FitReport::chart).toList(), out);
    }

    /** What the data do not determine has no value. */
    private List<Quantity> values() {
        List<Quantity> values = new ArrayList<>();
        for (Estimate estimate : result.estimates()) {
            double value = estimate.determined() ? estimate.value() : Double.NaN;
            values.add(new Quantity(estimate.name(), value, estimate.unit(), "Fitted values"));
        }
        for (Estimate estimate : result.estimates()) {
            double sigma = estimate.determined() ? estimate.sigma() : Double.NaN;
            values.add(new Quantity(estimate.name() + "_sigma", sigma, estimate.unit(), "Standard deviations"));
        }
        return values;
    }

    private static Chart chart(FitCurve curve) {
        List<Chart.Line> lines = List.of(
                new Chart.Line("measured " + curve.y().name(), curve.y().unit(), curve.dataX(), curve.dataY(), true),
                new Chart.Line("fit", curve.y().unit(), curve.fitX(), curve.fitY(), false));
        return new Chart.Lines(curve.title(), curve.x(), false, curve.logY(), lines);
    }
}
