package solspice.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import solspice.diagnostic.InputException;

/** A folder that stands for the root of the driver's file system, with each file of a deck at its old place. */
record Mirror(Path root) {
    /** Returns the place of a file of this machine below the root. */
    static String placeOf(Path file) {
        Path absolute = file.toAbsolutePath();
        return absolute.subpath(0, absolute.getNameCount()).toString();
    }

    /** Returns the text of a file, with its absolute paths to any of the files turned into relative ones. */
    static String redirect(String text, Path file, List<Path> files) {
        String toRoot = "../".repeat(file.toAbsolutePath().normalize().getNameCount() - 1) + ".";
        String home = System.getProperty("user.home");
        String result = text;
        for (Path target : files) {
            if (target.isAbsolute()) {
                String name = target.toString();
                result = mention(name).matcher(result).replaceAll(toRoot + "$0");
                if (target.startsWith(home)) {
                    String direct = Matcher.quoteReplacement(toRoot + name);
                    result = mention("~" + name.substring(home.length()))
                            .matcher(result)
                            .replaceAll(direct);
                }
            }
        }
        return result;
    }

    /** Matches a path at the start of a field, in any case and with either kind of slash. */
    private static Pattern mention(String name) {
        String parts = Arrays.stream(name.split("/")).map(Pattern::quote).collect(Collectors.joining("[/\\\\]+"));
        return Pattern.compile("(?<=[\\s\"'=(,])" + parts, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** Writes each text at its place. */
    void write(Map<String, String> texts) throws IOException {
        for (Map.Entry<String, String> entry : texts.entrySet()) {
            Path place = Path.of(entry.getKey());
            Path folder = root;
            // Step by step, because "a/../b" needs the folder a.
            for (int i = 0; i < place.getNameCount() - 1; i++) {
                folder = folder.resolve(place.getName(i)).normalize();
                if (!folder.startsWith(root)) {
                    throw cannotShip("/" + place);
                }
                Files.createDirectories(folder);
            }
            Path copy = folder.resolve(place.getFileName());
            if (Files.exists(copy) && !Files.readString(copy).equals(entry.getValue())) {
                throw cannotShip("/" + place);
            }
            Files.writeString(copy, entry.getValue());
        }
    }

    static InputException cannotShip(String file) {
        return new InputException(
                null,
                "cannot send '" + file
                        + "' to the cluster. Put it in the deck's folder and name it by a relative path");
    }
}
