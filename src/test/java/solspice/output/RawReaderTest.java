package solspice.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import solspice.Decks;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;
import solspice.result.Plot;
import solspice.result.PlotKind;
import solspice.result.Quantity;
import solspice.result.RunResult;
import solspice.result.Signal;
import solspice.result.Unit;
import solspice.result.Waveforms;

class RawReaderTest {
    private static final String TRANSIENT = "0 time time\n1 V(Out) voltage\n2 I(R1) device_current\n";
    private static final String LTSPICE = "Command: Linear Technology Corporation LTspice\n";

    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    private static String header(String plot, String flags, int points, String more, String variables) {
        return "Title: 10 µF\nDate: today\nPlotname: " + plot + "\nFlags: " + flags + "\nNo. Variables: "
                + variables.lines().count() + "\nNo. Points:   " + points + "\n" + more + "Variables:\n" + variables;
    }

    private void text(String text) {
        bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    private void ltspice(String plot, String flags, int points, String more, String variables) {
        String text = header(plot, flags, points, more + LTSPICE, variables) + "Binary:\n";
        bytes.writeBytes(text.getBytes(StandardCharsets.UTF_16LE));
    }

    /** A Float takes four bytes, and any other number eight. */
    private void numbers(Number... numbers) {
        for (Number number : numbers) {
            ByteBuffer buffer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
            if (number instanceof Float single) {
                buffer.putFloat(single);
            } else {
                buffer.putDouble(number.doubleValue());
            }
            bytes.write(buffer.array(), 0, buffer.position());
        }
    }

    private RunResult read() throws IOException {
        return RawReader.read(Files.write(folder.resolve("a.raw"), bytes.toByteArray()), diagnostics);
    }

    private Waveforms table() throws IOException {
        return read().plots().get(0).waveforms();
    }

    private static String rows(Waveforms table) {
        List<List<Double>> rows = new ArrayList<>();
        for (Waveforms.Cursor cursor = table.cursor(); cursor.next(); ) {
            List<Double> row = new ArrayList<>(List.of(cursor.axis()));
            for (int column = 0; column < table.signals().size(); column++) {
                row.add(cursor.value(column));
            }
            rows.add(row);
        }
        return rows.toString();
    }

    @Test
    void ltspiceHasSinglePrecisionValuesMarkedTimesAndAnOffset() throws IOException {
        ltspice("Transient Analysis", "real forward", 3, "Offset: 1.0e+01\n", TRANSIENT);
        numbers(0, 1f, 2f, -0.5, 3f, 4f, 1, 5f, -6f);
        RunResult result = read();
        Waveforms table = result.plots().get(0).waveforms();
        assertThat(result.title()).isEqualTo("10 µF");
        assertThat(table.kind()).isEqualTo(PlotKind.TRAN);
        assertThat(table.signals()).containsExactly(new Signal("v(out)", Unit.VOLT), new Signal("i(r1)", Unit.AMPERE));
        assertThat(rows(table)).isEqualTo("[[10.0, 1.0, 2.0], [10.5, 3.0, 4.0], [11.0, 5.0, -6.0]]");
        assertThat(diagnostics.all()).isEmpty();
    }

    @Test
    void ltspiceSweepKeepsItsSignAndItsSteps() throws IOException {
        ltspice("DC transfer characteristic", "real stepped double", 3, "", "0 V1 voltage\n1 V(a) voltage\n");
        numbers(-1, 0.1, 1, 0.2, -1, 0.3);
        assertThat(rows(table())).isEqualTo("[[-1.0, 0.1], [1.0, 0.2], [-1.0, 0.3]]");
    }

    @Test
    void fastAccessIsStoredByColumn() throws IOException {
        ltspice("Transient Analysis", "real forward FastAccess", 2, "", TRANSIENT);
        numbers(0, 1, 2f, 3f, 4f);
        Waveforms cut = table();
        assertThat(rows(cut)).isEqualTo("[[0.0, 2.0], [1.0, 3.0]]");
        assertThat(cut.partial()).isTrue();
        numbers(5f);
        assertThat(rows(table())).isEqualTo("[[0.0, 2.0, 4.0], [1.0, 3.0, 5.0]]");
    }

    @Test
    void complexSignalIsTwoColumns() throws IOException {
        ltspice("AC Analysis", "complex forward log", 1, "", "0 frequency frequency\n1 V(a) voltage\n");
        numbers(50, 0, 0.5, -0.25);
        Plot plot = read().plots().get(0);
        assertThat(plot.waveforms().kind()).isEqualTo(PlotKind.AC);
        assertThat(plot.saved()).containsExactly(new Signal("v(a)", Unit.VOLT));
        assertThat(plot.waveforms().indexOf("im:v(a)")).isEqualTo(1);
        assertThat(rows(plot.waveforms())).isEqualTo("[[50.0, 0.5, -0.25]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
    void textReadsInAnyEncodingAndGetsTheUsualNames(String encoding) throws IOException {
        String text =
                header("AC Analysis", "complex", 1, "", "0 frequency frequency\n1 OUT voltage\n2 V1#branch current\n")
                        + "Values:\n0\t1e1,0\n\t1, 2\n\t3,4.0e+00";
        bytes.writeBytes(text.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
        Plot plot = read().plots().get(0);
        assertThat(plot.saved()).extracting(Signal::name).containsExactly("v(out)", "i(v1)");
        assertThat(rows(plot.waveforms())).isEqualTo("[[10.0, 1.0, 3.0, 2.0, 4.0]]");
    }

    @ParameterizedTest
    @EnumSource(RawWriter.Encoding.class)
    void readsSeveralPlotsThatSolspiceWrote(RawWriter.Encoding encoding) throws IOException {
        try (RunResult run =
                Decks.run("V1 a 0 2\nR1 a 0 4\n.op\n.dc V1 -1 1 2\n.tran 1 2\n").result()) {
            RawWriter.write("Divider", run.plots(), encoding, bytes);
        }
        RunResult result = read();
        assertThat(result.values())
                .contains(
                        new Quantity("v(a)", 2, Unit.VOLT, "Operating point"),
                        new Quantity("i(v1)", -0.5, Unit.AMPERE, "Operating point"));
        assertThat(result.plots())
                .extracting(plot -> plot.waveforms().kind())
                .containsExactly(PlotKind.DC, PlotKind.TRAN);
        assertThat(rows(result.plots().get(0).waveforms())).startsWith("[[-1.0, -1.0, 0.25");
        assertThat(diagnostics.all()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void interruptedRunGivesItsWholeRows(int declared) throws IOException {
        text(header("Transient Analysis", "real", declared, "", TRANSIENT) + "Binary:\n");
        numbers(0, 1, 2, 3, 4, 5, 6, 7);
        Waveforms table = table();
        assertThat(rows(table)).isEqualTo("[[0.0, 1.0, 2.0], [3.0, 4.0, 5.0]]");
        assertThat(table.partial()).isTrue();
        assertThat(diagnostics.all().get(0).message()).contains("cut short", "after 2");
    }

    @Test
    void transferFunctionGetsItsTrueUnits() throws IOException {
        String variables = "0 v(transfer_function) voltage\n1 v(v1#input_impedance) voltage\n";
        text(header("Transfer Function", "real", 1, "", variables) + "Values:\n0 0.5 2000\n");
        assertThat(read().values())
                .containsExactly(
                        new Quantity("transfer_function", 0.5, Unit.NONE, "Transfer function"),
                        new Quantity("v1#input_impedance", 2000, Unit.OHM, "Transfer function"));
    }

    @Test
    void numberCutInTwoIsNotBelieved() throws IOException {
        text(header("Transient Analysis", "real", 2, "", TRANSIENT) + "Values:\n0 0 1 2\n1 1 2 3.5e-1");
        assertThat(rows(table())).isEqualTo("[[0.0, 1.0, 2.0]]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Title:|Hello|does not start with 'Title:'",
                "Points:   1|Points: -1|not a possible count",
                "Variables: 3|Variables: 4|variable 3 of 4",
                "Variables: 3|Variables: 2000000000|the limit is",
                "Values:|Nothing|ends within a header",
                "7.5|seven|v(out) at point 0 is 'seven'",
                "0.25|nan|not a finite number",
                "0 0.25|9 0.25|should start with its number"
            })
    void nonsenseIsRefused(String sound, String damaged, String reason) {
        text((header("Transient Analysis", "real", 1, "", TRANSIENT) + "Values:\n0 0.25 7.5 2\n")
                .replace(sound, damaged));
        assertThatThrownBy(this::read).isInstanceOf(InputException.class).hasMessageContainingAll("a.raw", reason);
    }

    @Test
    void contentTellsARawFileFromADeck() throws IOException {
        ltspice("Transient Analysis", "real", 1, "", TRANSIENT);
        assertThat(RawReader.isRaw(Files.write(folder.resolve("out"), bytes.toByteArray())))
                .isTrue();
        assertThat(RawReader.isRaw(Files.writeString(folder.resolve("a.cir"), "Title: pump\nR1 a 0 1\n")))
                .isFalse();
        assertThat(RawReader.isRaw(folder.resolve("missing.cir"))).isFalse();
    }
}
