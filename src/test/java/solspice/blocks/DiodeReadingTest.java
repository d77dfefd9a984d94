package solspice.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import solspice.Decks;
import solspice.result.CheckResult;

/** Each block reads its diode's model with cards of its own, so that a copy of it stands alone. */
class DiodeReadingTest {
    @ParameterizedTest
    @ValueSource(strings = {"ladder", "sinepump", "cockcroft", "buck", "boost", "buckboost", "cuk"})
    void everyBlockReadsAJunctionAsDicksonDoes(String block) throws IOException {
        assertThat(junctionCards(block)).hasSize(7).isEqualTo(junctionCards("dickson"));
    }

    private static List<String> junctionCards(String block) throws IOException {
        return Files.readAllLines(Path.of("src/main/resources/solspice/blocks", block + ".cir")).stream()
                .filter(line -> line.matches(".*(unset=|diode,rs\\)|emission|tmodel).*"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"is=1e-14 area=1e4", "vfwd=0.3 ron=1e4 roff=1e12 area=1e4"})
    void theAreaOfTheModelCounts(String model) {
        Decks.Outcome run = Decks.run("""
                Vin in 0 3.3
                X1 in out 0 dickson stages=2 c=10n cout=200n f=100k diode=d
                RL out 0 10k
                .pss
                .check X1
                .model d D(%s)
                """.formatted(model));
        assertThat(run.result().checks()).hasSize(7).allMatch(CheckResult::passed);
    }
}
