package solspice.linalg;

import java.util.Arrays;

/** The positions of a square matrix's entries, by column. Values live apart, in an array indexed by slot. */
public final class SparsePattern {
    final int size;
    final int[] columnStart;
    final int[] rows;

    private SparsePattern(int size, int[] columnStart, int[] rows) {
        this.size = size;
        this.columnStart = columnStart;
        this.rows = rows;
    }

    /** The pattern of the first {@code count} positions given; a position may be given many times. */
    public static SparsePattern of(int size, int[] entryRows, int[] entryColumns, int count) {
        int[] start = new int[size + 1];
        for (int e = 0; e < count; e++) {
            start[entryColumns[e] + 1]++;
        }
        for (int column = 0; column < size; column++) {
            start[column + 1] += start[column];
        }
        int[] next = Arrays.copyOf(start, size);
        int[] rows = new int[count];
        for (int e = 0; e < count; e++) {
            rows[next[entryColumns[e]]++] = entryRows[e];
        }
        int kept = 0;
        for (int column = 0; column < size; column++) {
            int from = start[column];
            Arrays.sort(rows, from, next[column]);
            start[column] = kept;
            for (int p = from; p < next[column]; p++) {
                if (kept == start[column] || rows[p] != rows[kept - 1]) {
                    rows[kept++] = rows[p];
                }
            }
        }
        start[size] = kept;
        return new SparsePattern(size, start, Arrays.copyOf(rows, kept));
    }

    public int size() {
        return size;
    }

    public int entries() {
        return rows.length;
    }

    /** The first slot of a column; {@code firstSlot(column + 1)} is one past its last. */
    public int firstSlot(int column) {
        return columnStart[column];
    }

    public int row(int slot) {
        return rows[slot];
    }

    /** The slot of an entry, or a negative number if the pattern lacks it. */
    public int slot(int row, int column) {
        return Arrays.binarySearch(rows, columnStart[column], columnStart[column + 1], row);
    }

    boolean matches(SparsePattern other) {
        return Arrays.equals(columnStart, other.columnStart) && Arrays.equals(rows, other.rows);
    }

    SparsePattern transposed() {
        int[] columns = new int[rows.length];
        for (int column = 0; column < size; column++) {
            Arrays.fill(columns, columnStart[column], columnStart[column + 1], column);
        }
        return of(size, columns, rows, rows.length);
    }
}
