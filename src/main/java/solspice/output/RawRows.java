package solspice.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The rows of one plot in a raw file, in any of the three layouts. */
abstract class RawRows {
    final RawHeader header;
    final RawInput input;
    /** The variables that each row has. A file stored by columns that is cut short lacks the last ones. */
    int variables;

    private RawRows(RawHeader header, RawInput input) {
        this.header = header;
        this.input = input;
        variables = header.variables().size();
    }

    /** The rows that follow a header that has just been read. */
    static RawRows of(RawHeader header, RawInput input) {
        if (!header.binary()) {
            return new Text(header, input);
        }
        return header.flags().contains("fastaccess") ? new ByColumn(header, input) : new ByRow(header, input);
    }

    /** Reads a row into {@code parts[0]} (real) and {@code parts[1]} (imaginary). False if no whole row is left. */
    abstract boolean next(double[][] parts) throws IOException, RawFault;

    private static final class ByRow extends RawRows {
        private final int[] bytes = new int[variables];
        private final int[] counts = new int[variables];
        private long rowBytes;

        ByRow(RawHeader header, RawInput input) {
            super(header, input);
            for (int variable = 0; variable < variables; variable++) {
                bytes[variable] = header.bytes(variable);
                counts[variable] = header.parts(variable);
                rowBytes += (long) bytes[variable] * counts[variable];
            }
        }

        @Override
        boolean next(double[][] parts) throws IOException {
            if (input.remaining() < rowBytes) {
                return false;
            }
            for (int variable = 0; variable < variables; variable++) {
                for (int part = 0; part < counts[variable]; part++) {
                    parts[part][variable] = input.number(bytes[variable]);
                }
            }
            return true;
        }
    }

    /** LTspice's "fast access": all of one variable, then all of the next. */
    private static final class ByColumn extends RawRows {
        private static final int ALL_BUFFERS = 1 << 22;

        private final List<RawInput> columns = new ArrayList<>();

        ByColumn(RawHeader header, RawInput input) {
            super(header, input);
            int bufferBytes = Math.max(64, ALL_BUFFERS / Math.max(64, variables));
            for (int variable = 0; variable < variables; variable++) {
                long length = header.points() * header.bytes(variable) * header.parts(variable);
                if (length > input.remaining()) {
                    break;
                }
                columns.add(input.branch(input.position(), bufferBytes));
                input.seek(input.position() + length);
            }
            variables = columns.size();
        }

        @Override
        boolean next(double[][] parts) throws IOException {
            if (variables < Math.min(2, header.variables().size()) || header.points() == 0) {
                return false;
            }
            for (int variable = 0; variable < variables; variable++) {
                for (int part = 0; part < header.parts(variable); part++) {
                    parts[part][variable] = columns.get(variable).number(header.bytes(variable));
                }
            }
            return true;
        }
    }

    /** Each row is its number, then its values. */
    private static final class Text extends RawRows {
        private long row;

        Text(RawHeader header, RawInput input) {
            super(header, input);
        }

        @Override
        boolean next(double[][] parts) throws IOException, RawFault {
            String index = input.word();
            if (input.cutOff()) {
                return false;
            }
            // A stepped run may number each step's rows afresh.
            if (!index.equals(Long.toString(row))) {
                if (!index.equals("0")) {
                    throw new RawFault("point " + row + " should start with its number, not " + RawFault.quote(index));
                }
                row = 0;
            }
            for (int variable = 0; variable < variables; variable++) {
                for (int part = 0; part < header.parts(variable); part++) {
                    String word = input.word();
                    // "1.5" may be what is left of "1.5e-09".
                    if (input.cutOff() && !word.matches(".+[eE][-+]\\d\\d+")) {
                        return false;
                    }
                    parts[part][variable] = parse(word, variable);
                }
            }
            row++;
            return true;
        }

        private double parse(String word, int variable) throws RawFault {
            try {
                return Double.parseDouble(word);
            } catch (NumberFormatException e) {
                return switch (word.toLowerCase(Locale.ROOT)) {
                    case "nan", "-nan", "-nan(ind)" -> Double.NaN;
                    case "inf" -> Double.POSITIVE_INFINITY;
                    case "-inf" -> Double.NEGATIVE_INFINITY;
                    default ->
                        throw new RawFault(header.variables().get(variable).name() + " at point " + row + " is "
                                + RawFault.quote(word) + ", which is not a number");
                };
            }
        }
    }
}
