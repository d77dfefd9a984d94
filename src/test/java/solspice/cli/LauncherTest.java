package solspice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher through a link, in a checkout whose path has a space, with scripts in place of Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            echo built >>builds
            for word; do case $word in -Drunnable.jar=*) echo jar >"${word#*=}" ;; esac; done
            """;
    private static final String JAVA = """
            #!/bin/sh
            for word; do case $1$word in
                -Xshare:dump-XX:SharedArchiveFile=*) echo archive >"${word#*=}" ;;
                *) echo "$word" ;;
            esac; done
            """;

    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        Files.createDirectories(checkout.resolve("src/main"));
        Files.copy(Path.of("solspice"), checkout.resolve("solspice"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/solspice"));
        Files.createDirectory(folder.resolve("bin"));
        install("java", JAVA);
        install("mvn", MAVEN);
    }

    private void install(String tool, String script) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(tool), script);
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Process launch() throws IOException {
        ProcessBuilder builder = new ProcessBuilder("./link", "run", "my deck.cir").directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("SOLSPICE_JAVA_OPTS", "-Xmx1g -Da=*");
        return builder.start();
    }

    private static List<String> javaArguments(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
    }

    @Test
    void twoAtOnceBuildOnceAndPassTheirArgumentsOn() throws IOException {
        for (Process process : List.of(launch(), launch())) {
            assertThat(javaArguments(process))
                    .containsSequence("-Xmx1g", "-Da=*")
                    .endsWith("run", "my deck.cir");
        }
        assertThat(folder.resolve("builds")).content().hasLineCount(1);
    }

    @Test
    void rebuildsAJarThatIsOlderThanItsSources() throws IOException {
        javaArguments(launch());
        Files.setLastModifiedTime(checkout.resolve("target/solspice.jar"), FileTime.fromMillis(0));
        javaArguments(launch());
        assertThat(folder.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void remakesATruncatedArchive() throws IOException {
        javaArguments(launch());
        Path archive = Files.writeString(checkout.resolve("target/solspice.jsa"), "arc");
        Files.setLastModifiedTime(archive, FileTime.fromMillis(0));
        javaArguments(launch());
        assertThat(archive).hasContent("archive");
    }

    @Test
    void aFailedBuildSaysWhyOnStandardError() throws IOException, InterruptedException {
        install("mvn", "#!/bin/sh\necho no compiler\nexit 1\n");
        Process process = launch();
        assertThat(javaArguments(process)).isEmpty();
        assertThat(process.getErrorStream()).asString(UTF_8).contains("no compiler", "the build failed");
        assertThat(process.waitFor()).isEqualTo(4);
    }
}
