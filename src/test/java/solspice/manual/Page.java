package solspice.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Markdown page: its fenced blocks, and the prose around them. */
record Page(Path path, List<Block> blocks, String prose) {
    /**
     * @param file the name after {@code file=} on the fence, or null
     * @param completion the cards of a {@code <!-- deck -->} comment just above the fence, or null
     */
    record Block(String place, String language, String file, String completion, String text) {}

    private static final Pattern FENCED =
            Pattern.compile("(?ms)(?:^<!-- deck\\s((?:(?!-->).)*)-->\n)?^```(\\w*)(?: file=(\\S+))?\n(.*?)^```$");
    private static final Pattern STRAY = Pattern.compile("(?m)^\\s*(```|~~~|<!-- deck).*");
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

    static Page read(Path path) throws IOException {
        return of(path, Files.readString(path).replace("\r\n", "\n"));
    }

    static Page of(Path path, String text) {
        List<Block> blocks = new ArrayList<>();
        Matcher fenced = FENCED.matcher(text);
        while (fenced.find()) {
            String place =
                    path + ":" + text.substring(0, fenced.start(2)).lines().count();
            blocks.add(new Block(place, fenced.group(2), fenced.group(3), fenced.group(1), fenced.group(4)));
        }
        String prose = fenced.replaceAll("");
        Matcher stray = STRAY.matcher(prose);
        if (stray.find()) {
            throw new AssertionError(path + " has a block that the test cannot read: " + stray.group());
        }
        return new Page(path, blocks, prose);
    }

    /** What the prose has between backticks. */
    List<String> codeSpans() {
        return found(CODE, prose).stream().map(code -> code.replace('\n', ' ')).toList();
    }

    List<String> relativeLinks() {
        return found(LINK, CODE.matcher(prose).replaceAll("")).stream()
                .filter(link -> !link.contains("://"))
                .toList();
    }

    /** The anchors that GitHub makes of the headings. */
    List<String> anchors() {
        return found(HEADING, prose).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
