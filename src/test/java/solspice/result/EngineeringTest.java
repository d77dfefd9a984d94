package solspice.result;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineeringTest {
    @ParameterizedTest
    @CsvSource({
        "0.010714, VOLT, 10.71 mV",
        "-1.8e-4, AMPERE, -180 µA",
        "0.99996, VOLT, 1 V",
        "999.96, OHM, 1 kΩ",
        "0, VOLT, 0 V",
        "-0.0, VOLT, 0 V",
        "1e-15, SECOND, 1 fs",
        "2.5e-19, AMPERE, 2.5e-19 A",
        "1e15, WATT, 1e15 W",
        "0.8929, NONE, 0.8929",
        "1.5e-7, NONE, 1.5e-7",
        "0.5, CELSIUS, 0.5 °C",
        "NaN, VOLT, NaN"
    })
    void roundsBeforeItChoosesThePrefix(double value, Unit unit, String expected) {
        assertThat(Engineering.format(value, unit)).isEqualTo(expected);
    }
}
