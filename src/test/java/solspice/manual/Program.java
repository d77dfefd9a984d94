package solspice.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import solspice.cli.Main;

/** The solspice program inside this process: as it was built, or with the source files that a page changes. */
final class Program implements AutoCloseable {
    record Outcome(int status, String out, String err) {}

    private final URLClassLoader loader;

    private Program(URLClassLoader loader) {
        this.loader = loader;
    }

    static Program with(List<Path> sources, Path folder) throws IOException {
        if (sources.isEmpty()) {
            return new Program(new URLClassLoader(new URL[0], Main.class.getClassLoader()));
        }
        Path classes = Files.createDirectory(folder.resolve("classes"));
        String classPath = System.getProperty("java.class.path");
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath, "-d", classes.toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as("%s", messages).isZero();

        List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
        for (String entry : classPath.split(File.pathSeparator)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return new Program(new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
    }

    /** Applies the hunks of a diff, which are parted by lines of "@@" and must each fit in one place. */
    static String patched(String source, String diff) {
        String text = source.replace("\r\n", "\n");
        for (String hunk : diff.split("(?m)^@@.*\n")) {
            String before = without('+', hunk);
            assertThat(text).as("the file that the manual patches").containsOnlyOnce(before);
            text = text.replace(before, without('-', hunk));
        }
        return text;
    }

    private static String without(char mark, String hunk) {
        return hunk.lines()
                .filter(line -> line.charAt(0) != mark)
                .map(line -> line.substring(1) + "\n")
                .collect(Collectors.joining());
    }

    Outcome run(List<String> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            Object status = loader.loadClass(Main.class.getName())
                    .getMethod("run", List.class, OutputStream.class, OutputStream.class, boolean.class)
                    .invoke(null, arguments, out, err, false);
            return new Outcome(
                    (int) status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot run " + arguments, e);
        }
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
