package solspice.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import solspice.diagnostic.Diagnostics;
import solspice.diagnostic.InputException;

/** Counts what a deck expands to, so that a cycle or a huge circuit is refused unbuilt. */
final class Census {
    private final Diagnostics diagnostics;
    private final Map<Body, Long> sizes = new HashMap<>();

    /** The bodies whose size depends on their parameters. */
    private final Set<Body> variable = new HashSet<>();

    private final Budget budget = new Budget();
    private boolean sound = true;

    private Census(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Reports what is past a limit, and tells whether the deck can be expanded. */
    static boolean admits(Instance top, Diagnostics diagnostics) {
        Census census = new Census(diagnostics);
        census.size(top.body, new ArrayList<>());
        if (census.sound && census.variable.contains(top.body)) {
            try {
                census.count(top.body.statements, top, 0);
            } catch (InputException e) {
                diagnostics.add(e);
                return false;
            }
        }
        return census.sound;
    }

    /** Counts the cards that no parameter has a say in. */
    private long size(Body body, List<Body> path) {
        Long known = sizes.get(body);
        if (known != null) {
            return known;
        }
        path.add(body);
        long size = 0;
        for (Statement statement : body.statements) {
            Body inner = statement instanceof Statement.Call call
                    ? body.subcircuit(call.subcircuit().text())
                    : null;
            if (inner != null && path.contains(inner)) {
                List<String> cycle = path.subList(path.indexOf(inner), path.size()).stream()
                        .map(b -> b.name)
                        .toList();
                refuse(
                        statement,
                        "subcircuit '" + inner.name + "' contains itself: " + String.join(" -> ", cycle) + " -> "
                                + inner.name);
            } else if (inner != null && path.size() > Limits.SUBCIRCUIT_DEPTH) {
                refuse(statement, Budget.tooDeep());
            } else {
                size += 1 + (inner == null ? 0 : size(inner, path));
            }
            if (inner == null ? generates(statement) : variable.contains(inner)) {
                variable.add(body);
            }
            if (size > Limits.ELEMENTS) {
                refuse(statement, Budget.tooLarge());
                size = 0;
                break;
            }
        }
        path.remove(path.size() - 1);
        sizes.put(body, size);
        return size;
    }

    private static boolean generates(Statement statement) {
        return statement instanceof Statement.Call
                || statement instanceof Statement.Loop
                || statement instanceof Choice;
    }

    private void refuse(Statement statement, String problem) {
        diagnostics.error(statement.place(), problem);
        sound = false;
    }

    /** Counts the cards of one scope. Returns false after an error, which is left for the expansion to report. */
    private boolean count(List<Statement> statements, Instance scope, int depth) {
        boolean good = true;
        for (Statement statement : statements) {
            try {
                good &= count(statement, scope, depth);
            } catch (InputException e) {
                if (budget.isSpent()) {
                    throw e;
                }
                good = false;
            }
        }
        return good;
    }

    private boolean count(Statement statement, Instance scope, int depth) {
        if (statement instanceof Choice choice) {
            return count(choice.chosen(scope), scope, depth);
        } else if (statement instanceof Statement.Loop loop) {
            return count(Passes.of(loop, scope), depth);
        } else if (!(statement instanceof Statement.Alias)) {
            budget.addElements(1, statement.place());
        }
        if (statement instanceof Statement.Call call) {
            budget.checkDepth(depth, call.place());
            Body body = Calls.definition(call, scope);
            long size = size(body, new ArrayList<>());
            if (sound && variable.contains(body)) {
                return count(body.statements, new Instance(body, scope, call, call.name(), List.of()), depth + 1);
            }
            budget.addElements(size, call.place());
        }
        return sound;
    }

    private boolean count(Passes passes, int depth) {
        Body body = passes.loop().body();
        long size = size(body, new ArrayList<>());
        if (!variable.contains(body)) {
            long aliases = body.aliases;
            budget.addElements(Math.max(size - aliases, 0) * passes.count(), body.place);
            budget.addPasses(passes.count(), body.place);
            return sound;
        }
        budget.addPasses(passes.count(), body.place);
        boolean good = sound;
        for (int i = 0; good && i < passes.count(); i++) {
            good = count(body.statements, passes.pass(i), depth);
        }
        return good;
    }
}
