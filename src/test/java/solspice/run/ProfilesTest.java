package solspice.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import solspice.Decks;
import solspice.result.RunResult;
import solspice.result.Waveforms;

class ProfilesTest {
    @Test
    void theFermiLevelsAtTheContactsDifferByTheVoltageOfEachSolution() {
        RunResult run = Decks.run("""
                v1 a 0 pwl(0 0.2 1u 0.3)
                d1 a 0 cell suns=0
                .model cell ddpv preset=organic nodes=21
                .op
                .tran 0.1u 1u
                """).result();
        assertThat(run.plots())
                .extracting(plot -> plot.waveforms().name())
                .containsExactly(
                        "Operating Point", "Transient Analysis", "Depth profile d1 op1", "Depth profile d1 tran1");
        assertThat(contactSplit(run.plots().get(2).waveforms())).isCloseTo(0.2, within(1e-6));
        assertThat(contactSplit(run.plots().get(3).waveforms())).isCloseTo(0.3, within(1e-6));
    }

    private static double contactSplit(Waveforms profile) {
        Waveforms.Cursor anode = profile.cursor();
        Waveforms.Cursor cathode = profile.cursorAt(profile.size() - 1);
        anode.next();
        cathode.next();
        return cathode.value(profile.indexOf("efn")) - anode.value(profile.indexOf("efp"));
    }
}
