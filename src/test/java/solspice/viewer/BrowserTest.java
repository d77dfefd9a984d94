package solspice.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import solspice.cli.Main;
import solspice.output.RawWriter;
import solspice.result.Plot;
import solspice.result.PlotKind;
import solspice.result.RunResult;
import solspice.result.Signal;
import solspice.result.Unit;
import solspice.result.Waveforms;

/** Uses the viewer in headless Chromium, and holds what it shows to closed forms. */
class BrowserTest {
    private static final String PUMP = """
            Two-stage pump
            Vin in 0 3
            Va clk 0 PULSE(0 3 0 10n 10n 4.99u 10u)
            Vb clkb 0 PULSE(3 0 0 10n 10n 4.99u 10u)
            D1 in n1 ideal
            D2 n1 n2 ideal
            D3 n2 out ideal
            .model ideal D(vfwd=0.3 ron=2 roff=1g)
            C1 n1 clk 47n
            C2 n2 clkb 47n
            Cout out 0 470n
            RL out 0 10k
            .tran 100n 3m
            .plot tran v(out) i(rl)
            .meas tran vout AVG v(out) FROM=2.9m TO=3m
            .check vout vout {3*2.7/(1 + 2/(100k*47n*10k))}
            """;
    /** Dickson's (N + 1)(Vin − Vt) / (1 + N/(f·C·R)). */
    private static final double VOUT = 3 * 2.7 / (1 + 2 / (100e3 * 47e-9 * 10e3));
    /** The load drains Cout for half a period, and C and Cout together for the other half. */
    private static final double RIPPLE = VOUT / 10e3 * 5e-6 * (1 / 470e-9 + 1 / 517e-9);

    private static final String DIVIDER = """
            Divider
            V1 in 0 SIN(0 2 1k)
            R1 in mid 1k
            R2 mid out 1k
            R3 out 0 2k
            .tran 1u 2m 0 1u
            .plot tran v(in)
            """;
    private static final double OMEGA = 2 * Math.PI * 1e3;

    private static final int SAMPLES = 1_000_000;
    private static final int SPIKE_ROW = 613_579;

    private static Browser browser;

    @TempDir
    Path folder;

    private Process server;

    // Started by the first test, so that each is reported as skipped where there is no browser.
    @BeforeEach
    void startBrowser() {
        if (browser == null) {
            browser = Browser.start();
        }
    }

    @AfterEach
    void leavePage() throws InterruptedException {
        try {
            if (browser != null) {
                assertThat(browser.leave()).as("the page's errors").isEmpty();
            }
        } finally {
            if (server != null) {
                server.destroyForcibly().waitFor();
            }
        }
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    private Path save(String deck) throws IOException {
        return Files.writeString(folder.resolve("deck.cir"), deck);
    }

    private void openSavedPage(String deck) throws IOException {
        Path page = folder.resolve("page.html");
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int status = Main.run(List.of("run", save(deck).toString(), "--html", page.toString()), said, said, false);
        assertThat(status).as("%s", said).isZero();
        browser.open(page.toUri().toString());
    }

    @Test
    void aLegendCountsTheCurvesThatItCannotName() throws IOException {
        openSavedPage(
                "Family\n.param amplitude=1\nV1 a 0 SIN(0 {amplitude} 1)\nR1 a 0 1\n.tran 0.1 1\n.plot tran v(a)\n"
                        + ".step param amplitude 1 30 1\n");
        browser.script("""
                window.written = new Set();
                const plain = CanvasRenderingContext2D.prototype.fillText;
                CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
                  window.written.add(text);
                  plain.call(this, text, ...rest);
                };""");
        browser.drag(0.2, 0.8);
        Browser.await("the legend's count", () -> Boolean.TRUE.equals(browser.script("""
                const named = [...window.written].filter((text) => String(text).startsWith("v(a) ")).length;
                return named > 0 && window.written.has(`and ${30 - named} more`);""")));
    }

    @Test
    void drawsChartsAndReadsThemUnderThePointer() throws IOException {
        double[] x = {1, 10, 100};
        Chart.Line line = new Chart.Line("i", Unit.AMPERE, x, new double[] {0, 1e-9, 1e-3}, true);
        List<Chart> charts = List.of(
                new Chart.HeatMap("Map", "columns", "rows", 2, 2, new double[] {0, 0, 1, 0}, List.of("no", "<b>yes")),
                new Chart.Histogram("Spread", "v", Unit.VOLT, new double[] {1, 2, 3, Double.NaN}, 1.5, 3.5, 2),
                new Chart.Lines("Fit", new Signal("v", Unit.VOLT), true, true, List.of(line)));
        Path page = folder.resolve("charts.html");
        try (OutputStream out = Files.newOutputStream(page)) {
            Page.write("Charts", List.of(), charts, out);
        }
        browser.open(page.toUri().toString());
        browser.point("#chart canvas", 100, 60);
        assertThat(browser.text("#pointed")).isEqualTo("columns 1, rows 2: <b>yes");

        browser.click("#theme");
        browser.click("#tabs button:nth-child(2)");
        String caption = "return document.querySelector('#chart canvas').getAttribute('aria-label')";
        assertThat((String) browser.script(caption))
                .contains("Yield 50 %: 2 of 4 pass", "1 without a value", "mean 2 V", "σ 1 V");
        browser.script("URL.createObjectURL = blob => { blob.text().then(text => window.saved = text); return '#'; };"
                + "HTMLAnchorElement.prototype.click = () => {}");
        browser.click("#tabs button:nth-child(3)");
        assertThat((String) browser.script(caption)).contains("1 at or below zero");
        browser.click("#save-csv");
        Browser.await("the CSV file", () -> browser.script("return window.saved") != null);
        assertThat((String) browser.script("return window.saved")).contains("\"i\",100,0.001,\"A\"");
    }

    private void openWatched(Path file) throws IOException {
        Path log = folder.resolve("server.log");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("view", "--watch", "--no-open", file.toString()));
        server = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Matcher address = Pattern.compile("(http://\\S+)\\s").matcher("");
        Browser.await("the server's address", () -> {
            assertThat(server.isAlive()).as(contentOf(log.toFile())).isTrue();
            return address.reset(contentOf(log.toFile())).find();
        });
        browser.open(address.group(1));
    }

    @Test
    void pumpShowsItsClosedFormsInTheSettledWindow() throws IOException {
        openSavedPage(PUMP);
        assertThat(browser.text("#checks")).contains("vout", "7.769 V", "pass");
        assertThat(browser.has(".pane[data-unit=V]") && browser.has(".pane[data-unit=A]"))
                .isTrue();
        assertThat(browser.to()).isCloseTo(3e-3, within(1e-9));

        browser.drag(0.85, 0.95);
        assertThat(browser.from()).isCloseTo(2.55e-3, within(1e-5));
        assertThat(browser.to()).isCloseTo(2.85e-3, within(1e-5));
        assertThat(browser.readout("v(out)", "mean")).isCloseTo(VOUT, withinPercentage(0.5));
        assertThat(browser.readout("v(out)", "pp")).isCloseTo(RIPPLE, withinPercentage(15));
        assertThat(browser.readout("i(rl)", "rms")).isCloseTo(VOUT / 10e3, withinPercentage(0.5));
        assertThat(browser.text(Browser.cell("i(rl)", "mean"))).matches("77\\d\\.?\\d* µA");

        browser.placeCursors(0.25, 0.75);
        assertThat(browser.readout("v(out)", "a")).isCloseTo(VOUT, within(RIPPLE));
        assertThat(browser.readout("v(out)", "b")).isCloseTo(VOUT, within(RIPPLE));

        browser.type("#expression", "V(out)*I(RL)");
        assertThat(browser.has(".pane[data-unit=W]")).isTrue();
        browser.placeCursors(0.3, 0.6);
        assertThat(browser.readout("v(out)*i(rl)", "a"))
                .isCloseTo(Math.pow(browser.readout("v(out)", "a"), 2) / 10e3, withinPercentage(0.01));
    }

    @Test
    void cursorsAndStatisticsFollowASine() throws IOException {
        openSavedPage(DIVIDER);
        assertThat(browser.readout("v(in)", "rms")).isCloseTo(Math.sqrt(2), within(1e-3));
        assertThat(browser.readout("v(in)", "pp")).isCloseTo(4, within(1e-3));

        browser.drag(0.05, 0.3);
        browser.placeCursors(0.2, 0.9);
        double a = browser.cursors("a");
        double b = browser.cursors("b");
        assertThat(a).isCloseTo(0.2e-3, within(1e-5));
        assertThat(b).isCloseTo(0.55e-3, within(1e-5));
        assertThat(browser.cursors("delta")).isCloseTo(b - a, within(1e-12));
        assertThat(browser.cursors("frequency")).isCloseTo(1 / (b - a), within(1e-6));
        assertThat(browser.readout("v(in)", "a")).isCloseTo(sine(a), within(1e-4));
        assertThat(browser.readout("v(in)", "delta")).isCloseTo(sine(b) - sine(a), within(1e-4));
        assertThat(browser.readout("v(in)", "mean")).isCloseTo(visibleMean(), within(1e-4));

        browser.type("#expression", "v(in,mid)");
        browser.type("#expression", "v(out)*v(out)/2k");
        assertThat(browser.readout("v(in,mid)", "b")).isCloseTo(sine(b) / 4, within(1e-4));
        assertThat(browser.readout("v(out)*v(out)/2k", "a")).isCloseTo(sine(a) * sine(a) / 8e3, within(1e-7));
        browser.type("#expression", "v(in)/1mil");
        assertThat(browser.readout("v(in)/1mil", "b")).isCloseTo(sine(b) / 25.4e-6, withinPercentage(0.1));
        browser.type("#expression", "log(v(in),10)");
        assertThat(browser.text("#expression-error")).contains("log takes one value");
        browser.script("document.querySelector('#expression').value = ''");
        browser.type("#expression", "v(nowhere)");
        assertThat(browser.text("#expression-error")).contains("no signal v(nowhere)");
    }

    private static double sine(double time) {
        return 2 * Math.sin(OMEGA * time);
    }

    private static double visibleMean() {
        double from = OMEGA * browser.from();
        double to = OMEGA * browser.to();
        return 2 * (Math.cos(from) - Math.cos(to)) / (to - from);
    }

    @Test
    void savesThePictureAndTheVisibleSamples() throws IOException {
        openSavedPage(DIVIDER);
        browser.press("+");

        List<String> lines = Files.readAllLines(browser.save("#save-csv", folder.resolve("divider.csv")));
        assertThat(lines.get(0)).isEqualTo("\"time\",\"v(in)\"");
        assertThat(lines.subList(1, lines.size())).hasSizeGreaterThan(990).allSatisfy(line -> {
            String[] cells = line.split(",", -1);
            double time = Double.parseDouble(cells[0]);
            assertThat(time).isBetween(0.499e-3, 1.501e-3);
            assertThat(Double.parseDouble(cells[1])).isCloseTo(sine(time), within(1e-5));
        });

        BufferedImage picture = ImageIO.read(
                browser.save("#save-image", folder.resolve("divider.png")).toFile());
        int width = picture.getWidth();
        int[] pixels = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
        long coloured = Arrays.stream(pixels)
                .filter(rgb -> Math.abs((rgb >> 16 & 0xFF) - (rgb & 0xFF)) > 80)
                .count();
        assertThat(coloured).as("pixels of the trace").isGreaterThan(width / 2);
    }

    @Test
    void tablesShowInfinityAndTheSignOfAnError() throws IOException {
        openSavedPage("Open\nV1 a 0 1\nE1 b 0 a 0 -2\nR1 b 0 1k\n.tf v(b) V1\n.tran 1u 2u\n.check gain tf.gain "
                + "{-1.6} tol=50%\n");
        assertThat(browser.text("#values")).contains("∞ Ω");
        assertThat(browser.text("#checks")).contains("−25.00 %");
    }

    @Test
    void keysZoomPanAndFit() throws IOException {
        openSavedPage(DIVIDER);
        browser.press("+");
        assertThat(browser.from()).isCloseTo(0.5e-3, within(1e-9));
        assertThat(browser.to()).isCloseTo(1.5e-3, within(1e-9));
        browser.press(Keys.ARROW_RIGHT);
        assertThat(browser.from()).isGreaterThan(0.55e-3);
        assertThat(browser.to() - browser.from()).isCloseTo(1e-3, within(1e-9));
        browser.press("0");
        assertThat(browser.to() - browser.from()).isCloseTo(2e-3, within(1e-9));
    }

    @Test
    void markupInATitleOrANameStaysText() throws IOException {
        String title = "</title></script><b id=bold>@DATA@ &amp; <!-- <script>window.ran = 1</script>";
        String name = "v(</script><i>)";
        try (Waveforms table = transientOf(name)) {
            table.append(0, 0.5, new double[] {0});
            table.append(1, 0.5, new double[] {1});
            browser.open(pageOf(title, table).toUri().toString());
        }
        assertThat(browser.text("#signals")).contains(name);
        assertThat(browser.readout(name, "mean")).isEqualTo(0.5);
        assertThat(browser.has("i")).isFalse();

        openSavedPage(DIVIDER.replace("Divider", title));
        assertThat(browser.text("#title")).isEqualTo(title);
        assertThat(browser.script("return document.title")).isEqualTo(title);
        assertThat(browser.has("#bold")).isFalse();
        assertThat(browser.script("return window.ran")).isNull();
    }

    private static Waveforms transientOf(String voltage) {
        return new Waveforms(PlotKind.TRAN, new Signal("time", Unit.SECOND), List.of(new Signal(voltage, Unit.VOLT)));
    }

    private static List<Plot> plotsOf(Waveforms table) {
        return List.of(new Plot(table, table.signals(), List.of()));
    }

    private Path pageOf(String title, Waveforms table) throws IOException {
        Path page = folder.resolve("table.html");
        try (OutputStream out = Files.newOutputStream(page)) {
            Page.write(
                    new RunResult(title, Map.of(), List.of(), List.of(), Map.of(), plotsOf(table), null),
                    List.of(),
                    out);
        }
        return page;
    }

    /** One second of a ±0.1 V sine, with one sample at 5 V. */
    private static Waveforms spike() {
        Waveforms table = transientOf("v(out)");
        for (int row = 0; row < SAMPLES; row++) {
            table.append(row * 1e-6, 0.5, new double[] {row == SPIKE_ROW ? 5 : 0.1 * Math.sin(row * 0.01)});
        }
        return table;
    }

    @Test
    void oneSampleInAMillionIsDrawnOnASmallPage() throws IOException {
        try (Waveforms table = spike()) {
            Path page = pageOf("Spike", table);
            assertThat(Files.size(page)).isLessThan(10_000_000);
            browser.open(page.toUri().toString());
        }
        assertThat(browser.colourNearTop())
                .isNotEmpty()
                .allSatisfy(place -> assertThat(place).isCloseTo(SPIKE_ROW * 1e-6, within(0.005)));
        assertThat(browser.readout("v(out)", "pp")).isCloseTo(5.1, within(1e-4));
        assertThat(browser.readout("v(out)", "rms")).isCloseTo(Math.sqrt(0.005), withinPercentage(0.5));
        assertThat(browser.text("#notice")).contains("of 1,000,000 samples");
    }

    @Test
    void zoomingAServedRawFileReachesEverySample() throws IOException {
        Path raw = folder.resolve("spike.raw");
        try (Waveforms table = spike();
                OutputStream out = Files.newOutputStream(raw)) {
            RawWriter.write("Spike", plotsOf(table), RawWriter.Encoding.BINARY, out);
        }
        openWatched(raw);
        browser.press("+".repeat(13));
        browser.placeCursors(0.3, 0.7);
        assertThat(browser.to() - browser.from()).isCloseTo(1.0 / (1 << 13), withinPercentage(0.1));
        double expected = 0.1 * Math.sin(browser.cursors("a") * 1e4);
        Browser.await("the samples at the cursor", () -> Math.abs(browser.readout("v(out)", "a") - expected) < 2e-6);
    }

    @Test
    void editsAndErrorsArriveWithZoomAndSelectionKept() throws IOException {
        openWatched(save(DIVIDER));
        browser.click("#signals [data-signal='v(out)'] input");
        browser.drag(0.05, 0.3);
        browser.placeCursors(0.2, 0.9);
        double from = browser.from();
        double to = browser.to();
        double input = sine(browser.cursors("a"));
        awaitOutput(input / 2);

        save(DIVIDER.replace("out 0 2k", "out 0 6k"));
        awaitOutput(input * 3 / 4);
        assertThat(List.of(browser.from(), browser.to())).containsExactly(from, to);

        save(DIVIDER.replace("out 0 2k", "out 0 {missing}"));
        Browser.await("the error", () -> browser.text("#messages").contains("missing"));
        assertThat(browser.text("#messages .error")).contains("deck.cir:5:");
        assertThat(browser.readout("v(out)", "a")).isCloseTo(input * 3 / 4, within(1e-4));

        save(DIVIDER.replace("out 0 2k", "out 0 500"));
        awaitOutput(input / 5);
        assertThat(browser.text("#messages")).isEmpty();
        assertThat(List.of(browser.from(), browser.to())).containsExactly(from, to);
    }

    private static void awaitOutput(double volts) {
        Browser.await("v(out) = " + volts, () -> Math.abs(browser.readout("v(out)", "a") - volts) < 1e-4);
    }
}
