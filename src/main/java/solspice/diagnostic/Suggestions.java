package solspice.diagnostic;

import java.util.Collection;

/** Finds the known name that a misspelt one was probably meant to be. */
public final class Suggestions {
    private static final int LONGEST_NAME = 200;

    private Suggestions() {}

    /** Returns {@code ". Did you mean 'x'?"} to end a message with, or nothing when no known name is close. */
    public static String hint(String name, Collection<String> known) {
        String best = closest(name, known);
        return best.isEmpty() ? "" : ". Did you mean '" + best + "'?";
    }

    /** The same, but with a sentence of advice when no known name is close. */
    public static String hint(String name, Collection<String> known, String advice) {
        String hint = hint(name, known);
        return hint.isEmpty() ? ". " + advice : hint;
    }

    private static String closest(String name, Collection<String> known) {
        if (name.length() > LONGEST_NAME) {
            return "";
        }
        int allowed = name.length() <= 4 ? 1 : 2;
        String best = "";
        for (String candidate : known) {
            if (Math.abs(candidate.length() - name.length()) > allowed || candidate.equals(name)) {
                continue;
            }
            int distance = distance(name, candidate);
            if (distance > allowed || distance >= Math.max(name.length(), candidate.length())) {
                continue;
            }
            // Ties go to the first in the alphabet, so the order of the collection does not matter.
            if (best.isEmpty() || distance < allowed || candidate.compareTo(best) < 0) {
                best = candidate;
                allowed = distance;
            }
        }
        return best;
    }

    /** Counts the insertions, deletions, replacements and swaps of neighbours from a to b. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
