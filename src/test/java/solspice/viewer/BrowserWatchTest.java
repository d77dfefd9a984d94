package solspice.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import solspice.cli.Main;
import solspice.output.RawWriter;
import solspice.result.Waveforms;

/** Uses a page that {@code view --watch} serves. */
class BrowserWatchTest extends BrowserFixture {
    private Process server;

    /** The server outlives the page, whose loss of it would be an error. */
    @AfterEach
    @Override
    void leavePage() throws InterruptedException {
        try {
            super.leavePage();
        } finally {
            if (server != null) {
                server.destroyForcibly().waitFor();
            }
        }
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
