package solspice.output;

import java.util.List;
import solspice.output.Table.Align;
import solspice.result.Engineering;
import solspice.result.Requirement;

/** A specification beside its results, for people to read. */
public final class RequirementTable {
    private RequirementTable() {}

    public static String render(List<Requirement> requirements) {
        Table table =
                new Table("Specification", List.of(Align.LEFT, Align.LEFT, Align.QUANTITY, Align.QUANTITY, Align.LEFT));
        table.header(List.of("", "", "specified", "simulated", "verdict"));
        for (Requirement row : requirements) {
            table.row(List.of(
                    row.name(),
                    row.bound().words(),
                    Engineering.format(row.specified(), row.unit()),
                    Double.isFinite(row.simulated()) ? Engineering.format(row.simulated(), row.unit()) : "n/a",
                    row.met() ? "met" : "MISSED"));
        }
        return table.render();
    }
}
