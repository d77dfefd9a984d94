package solspice.design.fit;

import java.util.Locale;
import java.util.Set;

/** What a column of a lab's file measures, with the words that name it in a heading. */
enum Measurand {
    VOLTAGE("V", "v u vr vd vb vdc vbias volt volts voltage bias potential spannung tension"),
    CURRENT("A", "i j id curr current amps strom courant"),
    CAPACITANCE("F", "c cp cs cj cap capacitance"),
    TIME("s", "t dt time elapsed delay lag zeit temps"),
    TEMPERATURE("°C", "t temp temperature temperatur tcell"),
    PHASE("deg", "phi φ theta θ phase angle"),
    RATIO("", "ratio gain"),
    FREQUENCY("Hz", "f freq frequency"),
    RESISTANCE("Ω", "r rm resistance resistor");

    private final String usualUnit;
    private final String words;

    Measurand(String usualUnit, String words) {
        this.usualUnit = usualUnit;
        this.words = words;
    }

    String usualUnit() {
        return usualUnit;
    }

    boolean isNamedBy(String word) {
        return Set.of(words.split(" ", -1)).contains(word);
    }

    String noun() {
        return name().toLowerCase(Locale.ROOT);
    }
}
