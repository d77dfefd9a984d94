package solspice.netlist;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solspice.diagnostic.Place;

/** An {@code .if} with its {@code .elseif} and {@code .else} parts. Nothing changes it once the deck is read. */
final class Choice implements Statement {
    /** One part of a choice. */
    record Arm(Choice choice, int index) {}

    /** A definition that counts only if its arm is chosen. */
    record Guarded<T>(Arm arm, T value) {}

    /** The arm in which this choice stands, within its own body. */
    final @Nullable Arm outer;

    final List<Field> tests = new ArrayList<>();

    /** The cards of each test, and then those of the {@code .else}. */
    final List<List<Statement>> arms = new ArrayList<>();

    /** Whether a parameter or a model depends on the choice. */
    boolean defines;

    private final Place place;

    Choice(@Nullable Arm outer, Place place) {
        this.outer = outer;
        this.place = place;
    }

    @Override
    public Place place() {
        return place;
    }

    /** Starts the next arm; the {@code .else} has no test. */
    Arm add(@Nullable Field test) {
        if (test != null) {
            tests.add(test);
        }
        arms.add(new ArrayList<>());
        return new Arm(this, arms.size() - 1);
    }

    /** Returns the index of the first test that holds, or else the number of tests. */
    int decide(Instance scope) {
        int index = 0;
        while (index < tests.size() && scope.number(tests.get(index)) == 0) {
            index++;
        }
        return index;
    }

    List<Statement> chosen(Instance scope) {
        int index = defines ? scope.bindings.decision(this, scope) : decide(scope);
        return index < arms.size() ? arms.get(index) : List.of();
    }

    static boolean isChosen(Arm arm, Instance scope) {
        Arm around = arm.choice().outer;
        return (around == null || isChosen(around, scope))
                && scope.bindings.decision(arm.choice(), scope) == arm.index();
    }
}
