package solspice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The notices cover exactly the libraries that the build bundles. */
class NoticesTest {
    private static final Pattern ROW = Pattern.compile("(?m)^([\\w.-]+):([\\w.-]+) +(\\S+) ");
    private static final Path LICENSES = Path.of("src/dist/licenses");

    private static String notices;
    private static List<MatchResult> rows;
    private static List<Path> jars;

    @BeforeAll
    static void read() throws IOException {
        notices = Files.readString(LICENSES.resolve("THIRD-PARTY.txt"));
        rows = ROW.matcher(notices).results().toList();
        try (InputStream list = NoticesTest.class.getResourceAsStream("/bundled-libraries.txt")) {
            assertThat(list).as("the class path that Maven writes").isNotNull();
            jars = Arrays.stream(new String(list.readAllBytes(), UTF_8).strip().split(File.pathSeparator))
                    .map(Path::of)
                    .toList();
        }
    }

    /** A Maven repository holds a jar in GROUP/ARTIFACT/VERSION. */
    private static boolean describes(MatchResult row, Path jar) {
        return jar.getParent().getParent().endsWith(row.group(1).replace('.', '/') + "/" + row.group(2));
    }

    @Test
    void everyLibraryHasANoticeAndALicenceText() throws IOException {
        assertThat(jars).isNotEmpty();
        for (Path jar : jars) {
            List<MatchResult> own =
                    rows.stream().filter(row -> describes(row, jar)).toList();
            assertThat(own).as("rows for %s in THIRD-PARTY.txt", jar).hasSize(1);
            MatchResult row = own.get(0);
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                assertThat(zip.stream().anyMatch(entry -> entry.getName().contains("LICENSE"))
                                || Files.exists(LICENSES.resolve(row.group(3) + ".txt"))
                                || notices.contains("\n" + row.group(2) + "\n---"))
                        .as("a licence text for %s", jar)
                        .isTrue();
            }
        }
    }

    @Test
    void noNoticeOutlivesItsLibrary() {
        for (MatchResult row : rows) {
            assertThat(jars).as(row.group()).anyMatch(jar -> describes(row, jar));
        }
    }
}
