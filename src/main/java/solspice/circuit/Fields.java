package solspice.circuit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solspice.netlist.Card;
import solspice.netlist.Field;

/** Looks at a card's fields as they are written. */
final class Fields {
    private Fields() {}

    /** The fields without the plain parentheses around nodes and points, which mean nothing. */
    static List<Field> ungrouped(List<Field> fields) {
        List<Field> plain = new ArrayList<>();
        for (Field field : fields) {
            if (field instanceof Field.Group group && group.name().isEmpty()) {
                plain.addAll(ungrouped(group.fields()));
            } else {
                plain.add(field);
            }
        }
        return plain;
    }

    static Card ungrouped(Card card) {
        return new Card(card.name(), card.letter(), ungrouped(card.fields()), card.scope(), card.place());
    }

    /** A word itself, or the key of {@code key=value}; otherwise "". */
    static String keyOf(@Nullable Field field) {
        return field instanceof Field.Named named ? named.key() : field instanceof Field.Word word ? word.text() : "";
    }
}
