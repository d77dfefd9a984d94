package solspice.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cards of bare words take a short cut. A comma at the end means nothing, but sends a card the long way. */
class PlainCardsTest {
    @ParameterizedTest
    @ValueSource(strings = {"R1 a B 4k7", "D1 a\n+ b Model 2 OFF", "V1 n{1} 0 pulse 0 1", "C1 Net-(R1-Pad1) 0 1u"})
    void haveTheFieldsThatTheParserGives(String card) {
        assertThat(fields(card)).isNotEmpty().isEqualTo(fields(card + " ,"));
    }

    private static List<String> fields(String card) {
        return Decks.good(card).elements().get(0).fields().stream()
                .map(field -> ((Field.Word) field).text() + " " + field.place())
                .toList();
    }
}
