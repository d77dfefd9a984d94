package solspice.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.Severity;
import solspice.expr.Expr;

class GeneratorTest {
    private static List<String> wiring(String cards) {
        return Decks.wiring(Decks.good(cards));
    }

    @Test
    void loopsAndChoicesGenerateNamedCards() {
        assertThat(wiring("""
                .param n=3
                .for k = 1 to {n}
                .param r={10*k}
                .if (k == 1)
                R{k} in n{k} {r}
                .elseif (k < n)
                R{k} n{k-1} n{k} {r + v(n{min(k, 1)}, {k})}
                .else
                R{k} n{k-1} {k} r
                .endif
                .endfor
                """)).containsExactly("r1 in n1 10", "r2 n1 n2 20+v(n1,2)", "r3 n2 3 30");
    }

    @ParameterizedTest
    @CsvSource({"1 to 0, 0", "5 to 1 step -2, 3", "0 to 0.3 step 0.1, 4", "1 to 2.5, 2", "-1 to (1+1), 4"})
    void aLoopIncludesBothEnds(String range, int count) {
        assertThat(wiring(".for i = " + range + "\nR{round(10*i)} a 0 1\n.endfor"))
                .hasSize(count);
    }

    @Test
    void conditionalDefinitionsHoldThroughoutTheirSubcircuit() {
        assertThat(wiring("""
                .subckt s a big=0
                R1 a 0 {r}
                .if (big)
                .param r=100
                .else
                .param r=1
                .endif
                .ends
                X1 a s big=1
                X2 a s
                """)).containsExactly("x1.r1 a 0 100", "x2.r1 a 0 1");
    }

    @Test
    void aSubcircuitMayCallItselfUnderACondition() {
        assertThat(wiring(".subckt s a n=?\nR1 a 0 {n}\n.if (n > 1)\nX1 a s n={n-1}\n.endif\n.ends\nX1 a s n=2"))
                .containsExactly("x1.r1 a 0 2", "x1.x1.r1 a 0 1");
    }

    @Test
    void aPassedModelIsTheCallers() {
        Card diode = Decks.good("""
                .param d=5
                .model d D(is=2)
                .subckt inner a diode=?
                .model d D(is=3)
                R1 a 0 {modelparam(diode, is) + modelparam(diode, n, 10) + modelparam(diode, rs)}
                .ends
                .subckt outer a part=?
                X1 a inner diode=part
                .ends
                X1 a outer part=d
                """).elements().get(0);
        assertThat(diode.scope().number(diode.fields().get(2))).isEqualTo(12);
        assertThat(diode.scope().model("diode").name()).isEqualTo("d");
    }

    @Test
    void generatedModelsBelongToTheSubcircuit() {
        assertThat(wiring("R1 a 0 {modelparam(m2, is)}\n.for k = 1 to 2\n.model m{k} D(is={3*k})\n.endfor"))
                .containsExactly("r1 a 0 6");
    }

    @Test
    void keywordsBeforeABraceAreNotNames() {
        assertThat(Decks.shape(
                        Decks.good("E1 a 0 VALUE{v(b)}").elements().get(0).fields()))
                .isEqualTo("a 0 value {}");
    }

    @Test
    void innerResultsCountOnlyWhenTheInstanceIsChecked() {
        List<Command> commands = Decks.good("""
                .subckt s a kind=slow
                .period 2
                .meas tran top MAX v(a)
                .check top top 1
                .assume {top > 0} "{kind} at {top}V"
                .ends
                X1 a s
                X2 b s
                .meas tran twice PARAM {2*x2.top}
                .check X2
                """).commands();
        assertThat(commands).hasSize(5);
        assertThat(((Command.Measure) commands.get(0)).name()).isEqualTo("x2.top");
        assertThat(((Command.Check) commands.get(1)).simulated()).isEqualTo(new Expr.Name("x2.top"));
        assertThat(((Command.Assume) commands.get(2)).texts()).containsExactly("slow at ", "V");
        assertThat(((Command.CheckInstance) commands.get(4)).period()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        .for i = 1 to 1e12~R{i} a 0 1~.endfor | 2:1 the circuit expands past the limit
        .for i = 1 to 1e12~.endfor | 2:1 the loops run past the limit
        .for i = 1 to 1e4~.for j = 1 to 1e4~R{i}_{j} a 0 1~.endfor~.endfor | 3:1 the circuit expands past
        X1 a 0 pvarray model=organic rows=1e4 cols=1e4 | 2:1 the circuit expands past
        .subckt s a~.if (1)~X1 a s~X2 a s~.endif~.ends~X1 a s | 4:1 subcircuits are nested beyond
        .for i = 1 to 2~R1 a 0 1~.endfor | 3:1 the loop makes 'r1' twice
        .for i = 1 to 2~R{i/2} a 0 1~.endfor | 3:1 a number in a name must be whole
        .for i = 1 to 2 step 0~.endfor | 2:22 the step of a loop cannot be zero
        .for i = 1 till 2~.endfor | 2:12 did not expect 'till'
        .for i = 1 to 2 | 2:1 this .for has no .endfor
        .endif | 2:1 .endif has no .if before it
        .if (1)~.else~.else~.endif | 4:1 .else cannot follow .else
        .if (v(a) > 1)~.endif | 2:5 a fixed number is needed
        .param a=1~.if (a)~.param a=2~.endif | 3:1 this condition depends on something
        .param a={modelparam(m, is)}~.model m D(is={a}) | 2:10 this depends on itself
        .subckt s a n=?~.ends~X1 a s | 4:1 'x1' lacks n=
        .subckt s a n=1~.require {n > 1} "n is {n/3}"~.ends~X1 a s | 5:1 x1: n is 0.333333
        .subckt s a~.ends~X1 a s~.check X1 | 5:8 'x1' has nothing to check
        .check X1 | 2:8 there is no subcircuit instance 'x1'
        .alias a b~.alias b a | 3:1 'b' is already used
        """)
    void aMistakeGivesOneErrorAtItsPlace(String cards, String message) {
        assertThat(Decks.errors(cards.replace('~', '\n')))
                .singleElement()
                .asString()
                .startsWith(message);
    }

    @Test
    void aConditionCanAskAboutASignalAtAPin() {
        String cards = ".subckt s a\n.if (fixed(v(a)))\nR1 a 0 1\n.else\nR1 a 0 2\n.endif\n.ends\nX1 in s";
        assertThat(Decks.wiring(Decks.good(cards))).containsExactly("x1.r1 in 0 2");
    }

    @Test
    void countsABranchingRecursionWithoutBuildingIt() {
        String tree = """
                .subckt tree a n=1 kind=leaf
                .if (n > 2)
                X1 a tree n={n-1}
                X2 a tree n={n-2}
                .else
                R1 a 0 1
                .endif
                .ends
                X1 in tree n=""";
        // The leaves are a Fibonacci number, and the instances one fewer than twice that: F(29) = 514229 would fit.
        assertThat(Decks.good(tree + 12).elements()).hasSize(144);
        Diagnostics diagnostics = new Diagnostics();
        assertThat(Decks.flatten(tree + 30, Map.of(), diagnostics).elements()).isEmpty();
        assertThat(Decks.messages(diagnostics, Severity.ERROR))
                .singleElement()
                .asString()
                .contains("2000000 elements");
    }
}
