package solspice.output;

import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** How every CSV file writes its cells. */
public final class CsvCells {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvCells() {}

    /** Reads back exactly; empty if the value is not finite. */
    public static String number(double value) {
        return Double.isFinite(value) ? Decimals.exact(value) : "";
    }

    /** The texts, quoted as needed and joined by commas. */
    public static String texts(List<String> texts) {
        return CSVFormat.RFC4180.format(texts.stream().map(CsvCells::inert).toArray());
    }

    public static String text(String text) {
        return texts(List.of(text));
    }

    /** A leading apostrophe keeps a spreadsheet from evaluating the cell. */
    private static String inert(String text) {
        return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }
}
