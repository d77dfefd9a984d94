package solspice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each example of docs/java.md. */
class JavaPageTest {
    static List<String> examples() throws IOException {
        return Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/java.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @ParameterizedTest(name = "example {index}")
    @MethodSource("examples")
    void runs(String statements, @TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Example.java"), """
                import java.nio.file.*;
                import java.util.*;
                import java.util.concurrent.*;
                import solspice.*;
                public class Example { public static void run() { %s } }
                """.formatted(statements));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        String classPath = System.getProperty("java.class.path");
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-cp", classPath, source.toString());
        assertThat(status).as(errors.toString()).isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Example").getMethod("run").invoke(null);
        }
    }
}
