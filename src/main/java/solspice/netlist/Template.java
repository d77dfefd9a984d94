package solspice.netlist;

import java.util.ArrayList;
import java.util.List;
import solspice.diagnostic.InputException;
import solspice.diagnostic.Place;
import solspice.expr.Expr;
import solspice.expr.Exprs;
import solspice.expr.SpiceNumber;

/** A name or a message with expressions in braces: {@code n{k-1}}. There is one text more than there are holes. */
record Template(List<String> texts, List<Expr> holes) {
    private static final double ROUNDING = 1e-9;
    private static final double LARGEST_EXACT = 1e15;

    static boolean hasHoles(String name) {
        return name.indexOf('{') >= 0;
    }

    static Template parse(String text, Place place) {
        List<String> texts = new ArrayList<>();
        List<Expr> holes = new ArrayList<>();
        int start = 0;
        for (int open = text.indexOf('{'); open >= 0; open = text.indexOf('{', start)) {
            int close = text.indexOf('}', open);
            if (close < 0) {
                throw new InputException(place, "a { in this text is never closed");
            }
            String inside = text.substring(open + 1, close);
            Expr hole = CardParser.expression(inside);
            if (hole == null) {
                throw new InputException(
                        place, "'{" + inside + "}' is not an expression. Check its values and operators");
            }
            texts.add(text.substring(start, open));
            holes.add(hole);
            start = close + 1;
        }
        texts.add(text.substring(start));
        return new Template(List.copyOf(texts), List.copyOf(holes));
    }

    /** Returns the name with its holes filled. */
    String name(Instance scope, Place place) {
        StringBuilder name = new StringBuilder(texts.get(0));
        for (int i = 0; i < holes.size(); i++) {
            name.append(part(holes.get(i), scope, place)).append(texts.get(i + 1));
        }
        return name.toString();
    }

    /** Returns what an expression stands for in a name: a whole number, or the name that a parameter holds. */
    static String part(Expr hole, Instance scope, Place place) {
        Symbol symbol = Symbol.inHole(hole, scope);
        if (symbol != null) {
            return symbol.name();
        }
        double value = scope.number(new Field.Value(hole, place));
        if (Math.abs(value - Math.rint(value)) > ROUNDING || Math.abs(value) > LARGEST_EXACT) {
            throw new InputException(
                    place,
                    "a number in a name must be whole, but {" + Exprs.print(hole) + "} is " + SpiceNumber.print(value)
                            + ". Count with whole numbers, or use round()");
        }
        return Long.toString(Math.round(value));
    }

    /** Moves the names that parameters hold into the texts, so that only figures are left as holes. */
    Template withSymbols(Instance scope) {
        List<String> joined = new ArrayList<>();
        List<Expr> figures = new ArrayList<>();
        StringBuilder text = new StringBuilder(texts.get(0));
        for (int i = 0; i < holes.size(); i++) {
            Symbol symbol = Symbol.inHole(holes.get(i), scope);
            if (symbol == null) {
                joined.add(text.toString());
                figures.add(holes.get(i));
                text.setLength(0);
            } else {
                text.append(symbol.text());
            }
            text.append(texts.get(i + 1));
        }
        joined.add(text.toString());
        return new Template(List.copyOf(joined), List.copyOf(figures));
    }

    /** Returns the message with its figures to six digits. */
    String message(Instance scope, Place place) {
        Template rest = withSymbols(scope);
        StringBuilder message = new StringBuilder(rest.texts.get(0));
        for (int i = 0; i < rest.holes.size(); i++) {
            double figure = scope.number(new Field.Value(rest.holes.get(i), place));
            double rounded = new java.math.BigDecimal(figure, new java.math.MathContext(6)).doubleValue();
            message.append(SpiceNumber.print(rounded)).append(rest.texts.get(i + 1));
        }
        return message.toString();
    }
}
