package solspice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** No output depends on the locale: not on its decimal comma, its digits, its capital of "i" or its character set. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LocaleTest {
    private static final String FAULTY = "Faults\nVIN IN 0 1\nRI IN 0 1M\nDI IN 0 MISSING\n.INVALID\n.OP\n";

    @TempDir
    Path root;

    @Test
    void everyOutputIsTheSameToTheByte() {
        // Each trait is lacking in one of the three, so whatever followed it would differ between them.
        List<CompletableFuture<Map<String, String>>> runs =
                List.of(start("de", "DE", "UTF-8"), start("tr", "TR", "ISO-8859-9"), start("ar", "EG", "ISO-8859-6"));

        Map<String, String> first = runs.get(0).join();
        assertThat(first.get("standard output")).contains("ripple", "1500.5", "Fitted values");
        for (CompletableFuture<Map<String, String>> run : runs.subList(1, runs.size())) {
            Map<String, String> local = run.join();
            assertThat(local.keySet()).isEqualTo(first.keySet());
            first.forEach((name, text) -> assertThat(local.get(name).lines())
                    .as(name)
                    .containsExactlyElementsOf(text.lines().toList()));
            assertThat(local.equals(first)).as("line ends too").isTrue();
        }
    }

    private CompletableFuture<Map<String, String>> start(String language, String country, String charset) {
        String[] options = {"-Duser.language=" + language, "-Duser.country=" + country, "-Dfile.encoding=" + charset};
        return CompletableFuture.supplyAsync(
                () -> outputs(root.resolve(language), options), work -> new Thread(work).start());
    }

    private static Map<String, String> outputs(Path folder, String[] options) {
        List<String> good = new ArrayList<>(Jobs.PRINTING);
        Jobs.WRITING.forEach(job -> good.add(job + " out" + good.size()));
        good.add("run sweep.cir --resume journal --threads 1");
        good.add("run deck.cir -r deck.raw");
        good.add("view deck.raw --html raw.html");
        List<String> jobs = new ArrayList<>(good);
        jobs.addAll(List.of("run faulty.cir", "run", "run deck.cir -p RI=1,5", Jobs.DESIGN + " --vt 20"));
        try {
            Jobs.writeInputs(Files.createDirectory(folder));
            Files.writeString(folder.resolve("faulty.cir"), FAULTY);
            try (Child child = Child.waiting(folder, List.of(), options)) {
                child.send(jobs);
                CompletableFuture<byte[]> printed =
                        CompletableFuture.supplyAsync(() -> printed(child), work -> new Thread(work).start());
                List<Child.Ending> endings = child.endings(jobs);
                assertThat(endings).allMatch(ending -> ending.status() == (good.contains(ending.line()) ? 0 : 2));

                Map<String, String> outputs = Child.contents(folder);
                outputs.put("standard output", new String(printed.join(), ISO_8859_1));
                outputs.put("standard error", endings.toString());
                outputs.replaceAll((name, text) -> text.replaceAll("\nDate: [A-Za-z0-9 :]+\n", "\n"));
                return outputs;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] printed(Child child) {
        try {
            return child.process.getInputStream().readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
