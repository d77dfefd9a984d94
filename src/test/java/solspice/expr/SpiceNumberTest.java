package solspice.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpiceNumberTest {
    @ParameterizedTest
    @CsvSource({
        "4k7, 4700",
        "4R7, 4.7",
        "2A, 2",
        "1M, 1e-3",
        "1MEG, 1e6",
        "2meg2, 2.2e6",
        "1F, 1e-15",
        "2.2µF, 2.2e-6",
        "2.2μ, 2.2e-6",
        "1mil, 25.4e-6",
        "+15V, 15",
        "-.5e-3, -5e-4",
        "5., 5",
        "1e3k, 1e6",
        "10kΩ, 1e4",
        "100n, 1e-7",
        "3eV, 3",
        "1e-99999999999, 0"
    })
    void readsSuffixesAndUnits(String text, double expected) {
        assertThat(SpiceNumber.parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "k", "e3", "1.2.3", "1,5", "1.5k7", "1e+", "1k-", "nan", "0x10", "3v3x1"})
    void refusesOtherText(String text) {
        assertThat(SpiceNumber.parse(text)).isNaN();
    }

    @Property(seed = "1")
    void readsBackWhatItPrints(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(value));
        assertThat(SpiceNumber.parse(SpiceNumber.print(value))).isCloseTo(value, within(0.0));
    }

    @Property(seed = "3")
    void plainDecimalsAreRoundedAsJavaRoundsThem(@ForAll long bits, @ForAll byte point) {
        String digits = Long.toString(bits >>> 8);
        int at = Math.floorMod(point, digits.length() + 1);
        String text = digits.substring(0, at) + "." + digits.substring(at);
        assertThat(SpiceNumber.parse(text)).isEqualTo(Double.parseDouble(text));
    }

    @Property(seed = "2")
    void aSuffixIsExactlyAnExponent(@ForAll int whole, @ForAll short fraction) {
        String digits = whole + "." + Math.abs(fraction);
        assertThat(SpiceNumber.parse(digits + "uF")).isEqualTo(Double.parseDouble(digits + "e-6"));
    }
}
