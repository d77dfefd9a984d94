package solspice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The program as a process of its own, which works in a folder and keeps its temporary files there too. */
final class Child implements AutoCloseable {
    private static final String STATUS = "status ";

    /** How one command line ended. */
    record Ending(String line, int status, List<String> messages) {}

    final Process process;
    private final BufferedReader messages;

    /** {@code prefix} is a command that starts Java, such as {@code env}. */
    private Child(Path folder, List<String> prefix, List<String> options, List<String> program) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.addAll(List.of("-Djava.io.tmpdir=.", "-cp", System.getProperty("java.class.path")));
        command.addAll(options);
        command.addAll(program);
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        // Java would announce these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().put("LC_ALL", "C.UTF-8");
        builder.environment().remove("LANGUAGE");
        process = builder.start();
        messages = process.errorReader(UTF_8);
    }

    /** Runs one command line through the real entry point. */
    static Child running(String line, Path folder, List<String> prefix) throws IOException {
        List<String> program = new ArrayList<>(List.of(Main.class.getName()));
        program.addAll(List.of(line.split(" ", -1)));
        return new Child(folder, prefix, List.of(), program);
    }

    /** Waits for {@link #send}. One process then runs many command lines, which saves starting one for each. */
    static Child waiting(Path folder, List<String> prefix, String... options) throws IOException {
        return new Child(folder, prefix, List.of(options), List.of(Child.class.getName()));
    }

    public static void main(String[] unused) throws IOException {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            int status = Main.run(List.of(line.split(" ", -1)), out, err, false);
            err.write((STATUS + status + "\n").getBytes(UTF_8));
        }
    }

    void send(List<String> lines) throws IOException {
        try (OutputStream in = process.getOutputStream()) {
            in.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
        }
    }

    /** Waits for the lines that were sent to end. */
    List<Ending> endings(List<String> lines) throws IOException {
        List<Ending> endings = new ArrayList<>();
        for (String line : lines) {
            List<String> said = new ArrayList<>();
            String message;
            while ((message = messages.readLine()) != null && !message.startsWith(STATUS)) {
                said.add(message);
            }
            assertThat(message).as("the status of %s, after %s", line, said).isNotNull();
            endings.add(new Ending(line, Integer.parseInt(message.substring(STATUS.length())), said));
        }
        return endings;
    }

    String nextMessage() throws IOException {
        return messages.readLine();
    }

    /** Sends a signal, such as INT, and waits for the end. */
    Ending stop(String signal) throws IOException, InterruptedException {
        assertThat(process.isAlive()).isTrue();
        assertThat(new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
        int status = process.waitFor();
        return new Ending(signal, status, messages.lines().toList());
    }

    /** A character for each byte. */
    static String read(Path file) throws IOException {
        return Files.readString(file, ISO_8859_1);
    }

    /** Every file of a folder, hidden ones too. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file.getFileName().toString(), read(file));
            }
        }
        return contents;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
