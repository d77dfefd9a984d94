package solspice.manual;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Compares the output that a page shows with the real one. Spacing is free, and a line of "..." is any lines. */
final class ShownOutput {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])(-?\\d+(?:\\.\\d+)?(?:[eE]-?\\d+)?)( %)?");
    private static final double RELATIVE = 1e-3;

    /** A check's error is the difference of two close numbers, so it is held to percentage points. */
    private static final double POINTS = 0.05;

    private ShownOutput() {}

    static boolean matches(String shown, String real) {
        return matches(shown.lines().toList(), real.lines().toList());
    }

    private static boolean matches(List<String> shown, List<String> real) {
        if (shown.isEmpty()) {
            return real.isEmpty();
        }
        List<String> rest = shown.subList(1, shown.size());
        if (!shown.get(0).equals("...")) {
            return !real.isEmpty()
                    && sameLine(shown.get(0), real.get(0))
                    && matches(rest, real.subList(1, real.size()));
        }
        for (int skipped = 0; skipped <= real.size(); skipped++) {
            if (matches(rest, real.subList(skipped, real.size()))) {
                return true;
            }
        }
        return false;
    }

    private static boolean sameLine(String shown, String real) {
        List<MatchResult> expected = NUMBER.matcher(shown).results().toList();
        List<MatchResult> actual = NUMBER.matcher(real).results().toList();
        boolean same = words(shown).equals(words(real)) && expected.size() == actual.size();
        for (int k = 0; same && k < expected.size(); k++) {
            same = isClose(expected.get(k), Double.parseDouble(actual.get(k).group(1)));
        }
        return same;
    }

    private static boolean isClose(MatchResult shown, double real) {
        BigDecimal value = new BigDecimal(shown.group(1));
        double allowed = RELATIVE * Math.abs(real) + (shown.group(2) == null ? 0 : POINTS);
        // Rounding may tip the last of several digits.
        double lastDigit =
                value.scale() > 0 && value.precision() > 1 ? value.ulp().doubleValue() : 0;
        return Math.abs(value.doubleValue() - real) <= Math.max(allowed, 1.01 * lastDigit);
    }

    private static String words(String line) {
        return NUMBER.matcher(line).replaceAll("#$2").strip().replaceAll("\\s+", " ");
    }
}
