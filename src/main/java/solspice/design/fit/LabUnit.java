package solspice.design.fit;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit as a heading spells it. The SI value is {@code scale} · reading + {@code offset}; angles are in radians.
 *
 * @param perArea whether that value is for each cm²
 */
record LabUnit(Measurand measurand, double scale, double offset, boolean perArea) {
    private static final Pattern PER_AREA =
            Pattern.compile("(?i)(.+?)(?:(?:/|_per_|_| per )([cm]?m)\\^?2|[ ·*.]?([cm]?m)\\^?-2)");
    private static final Pattern PREFIXED = Pattern.compile("(?i)(|[pnuμmk]|pico|nano|micro|milli|kilo|mega?)"
            + "(v|volts?|a|amps?|amperes?|f|farads?|s|secs?|seconds?|hz|ω|Ω|ohms?)");

    /** Returns null for what is no unit. */
    static @Nullable LabUnit parse(String written) {
        String text = Normalizer.normalize(written.replace('º', '°'), Normalizer.Form.NFKC)
                .replace('−', '-')
                .replaceAll("^[\\s(\\[]+|[\\s)\\]]+$", "");
        Matcher density = PER_AREA.matcher(text);
        if (!density.matches()) {
            return simple(text);
        }
        LabUnit whole = simple(density.group(1).strip());
        String length = (density.group(2) != null ? density.group(2) : density.group(3)).toLowerCase(Locale.ROOT);
        double squareCentimetres = length.equals("cm") ? 1 : length.equals("mm") ? 1e-2 : 1e4;
        return whole == null ? null : new LabUnit(whole.measurand, whole.scale / squareCentimetres, 0, true);
    }

    private static @Nullable LabUnit simple(String text) {
        return switch (text.toLowerCase(Locale.ROOT).replaceAll("[ _.]", "")) {
            case "°c", "c", "degc", "degreesc", "celsius" -> new LabUnit(Measurand.TEMPERATURE, 1, 273.15, false);
            case "°f", "degf", "fahrenheit" -> new LabUnit(Measurand.TEMPERATURE, 5.0 / 9, 459.67 * 5 / 9, false);
            case "k", "°k", "kelvin" -> of(Measurand.TEMPERATURE, 1);
            case "°", "deg", "degree", "degrees" -> of(Measurand.PHASE, Math.PI / 180);
            case "rad", "radians" -> of(Measurand.PHASE, 1);
            case "min", "mins", "minutes" -> of(Measurand.TIME, 60);
            case "h", "hr", "hours" -> of(Measurand.TIME, 3600);
            case "v/v" -> of(Measurand.RATIO, 1);
            default -> prefixed(text);
        };
    }

    private static @Nullable LabUnit prefixed(String text) {
        Matcher parts = PREFIXED.matcher(text.replace('Μ', 'μ'));
        if (!parts.matches()) {
            return null;
        }
        Measurand measurand =
                switch (Character.toLowerCase(parts.group(2).charAt(0))) {
                    case 'v' -> Measurand.VOLTAGE;
                    case 'a' -> Measurand.CURRENT;
                    case 'f' -> Measurand.CAPACITANCE;
                    case 's' -> Measurand.TIME;
                    case 'h' -> Measurand.FREQUENCY;
                    default -> Measurand.RESISTANCE;
                };
        // No cell gives megavolts: "MV" is a heading in capitals.
        boolean mega = measurand == Measurand.FREQUENCY || (measurand == Measurand.RESISTANCE && text.startsWith("M"));
        double scale =
                switch (parts.group(1).toLowerCase(Locale.ROOT)) {
                    case "" -> 1;
                    case "p", "pico" -> 1e-12;
                    case "n", "nano" -> 1e-9;
                    case "u", "μ", "micro" -> 1e-6;
                    case "m" -> mega ? 1e6 : 1e-3;
                    case "milli" -> 1e-3;
                    case "k", "kilo" -> 1e3;
                    default -> 1e6;
                };
        return of(measurand, scale);
    }

    static LabUnit of(Measurand measurand, double scale) {
        return new LabUnit(measurand, scale, 0, false);
    }
}
