package solspice.linalg;

import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
    private int[] items = new int[4];
    private int size;

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public int size() {
        return size;
    }

    /** Keeps the first {@code count} items. */
    public void truncate(int count) {
        size = count;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
