package solspice.design.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of figures and what its heading says.
 *
 * @param index counted from 0
 * @param name the heading without its unit
 * @param strangeUnit what stands in the place of a unit and is none; often empty
 */
record LabColumn(
        int index, String heading, String name, @Nullable LabUnit unit, String strangeUnit) {
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*+)[)\\]]");
    private static final Pattern SEPARATOR = Pattern.compile("[ _/,:]++");
    private static final int LONGEST_HEADING = 200;

    /** Reads "Current (mA)", "I [mA]", "i_mA", "I/mA", "current in mA" or "mA". */
    static LabColumn of(int index, String written) {
        String heading = written.substring(0, Math.min(written.length(), LONGEST_HEADING))
                .replace('（', '(')
                .replace('）', ')')
                .replaceAll("[\\s\\h]+", " ")
                .strip();
        String strange = "";
        for (Matcher bracket = BRACKETS.matcher(heading); bracket.find(); ) {
            LabUnit unit = LabUnit.parse(bracket.group(1).replaceAll("^(\\p{L})[ _](?=\\p{L}$)", "$1"));
            if (unit != null) {
                return new LabColumn(
                        index, heading, heading.substring(0, bracket.start()).strip(), unit, "");
            }
            strange = bracket.group(1).matches("[-1 ]*") ? "" : bracket.group(1);
        }
        // Alone, these are symbols of quantities.
        if (heading.matches("(?i)c|f|vs|uf|us|ps") && !heading.matches("uF|us|ps")) {
            return new LabColumn(index, heading, heading, null, "");
        }
        if (LabUnit.parse(heading) != null) {
            return new LabColumn(index, heading, heading, LabUnit.parse(heading), "");
        }
        String bare = BRACKETS.matcher(heading).replaceAll("").strip();
        for (Matcher gap = SEPARATOR.matcher(bare); gap.find(); ) {
            String name = bare.substring(0, gap.start());
            LabUnit unit = LabUnit.parse(bare.substring(gap.end()));
            LabColumn column = new LabColumn(index, heading, name, unit, "");
            if (unit != null && !column.contradicts(unit.measurand())) {
                // The m of "I_m_A" could be a subscript or a prefix, and the number of "I x1000 A" is a factor.
                return name.matches("(?i).+[ _/]([pnuµmk]|milli|micro|nano|pico|[x×*] ?10.*|1e-?\\d+)")
                        ? new LabColumn(index, heading, name, null, bare.replaceFirst("^[^ _/]*.", ""))
                        : column;
            }
        }
        return new LabColumn(index, heading, bare, null, strange);
    }

    /** The A of "Voltage A" names a channel. */
    private boolean contradicts(Measurand measurand) {
        return !isNamed(measurand) && Arrays.stream(Measurand.values()).anyMatch(other -> has(other.noun()));
    }

    private List<String> words() {
        return List.of(name.toLowerCase(Locale.ROOT).split("\\P{L}+", -1));
    }

    boolean has(String... any) {
        return !Collections.disjoint(words(), List.of(any));
    }

    boolean isNamed(Measurand measurand) {
        if (name.equalsIgnoreCase("t") && unit == null) {
            return measurand == (name.equals("t") ? Measurand.TIME : Measurand.TEMPERATURE);
        }
        return words().stream().anyMatch(measurand::isNamedBy)
                || (measurand == Measurand.RATIO && name.matches("(?i)\\|?v_?(c|out)\\|? ?/ ?\\|?v_?(s|in)\\|?"));
    }

    boolean measures(Measurand measurand) {
        return unit != null ? unit.measurand() == measurand : isNamed(measurand);
    }

    /** How a message refers to the column. */
    String label() {
        return "column " + (index + 1) + (heading.isEmpty() ? "" : " '" + heading + "'");
    }
}
