package solspice.expr;

/**
 * The random numbers of one sample. Each is a hash of the seed, the sample and two names, so it does not depend on
 * which others are drawn, in what order, or on what thread.
 */
public record Chance(long seed, long sample) {
    /** 2⁶⁴ over the golden ratio, which spaces the inputs of the mixer. */
    private static final long STRIDE = 0x9e3779b97f4a7c15L;

    /** Names one stream of numbers. */
    public long key(String owner, String use) {
        return absorb(absorb(absorb(absorb(0, seed), sample), owner), use);
    }

    /** A stream's standard normal number, by Box and Muller. StrictMath gives the same bits on every machine. */
    public static double normal(long key, long index) {
        double radius = Math.sqrt(-2 * StrictMath.log(uniform(key, 2 * index)));
        return radius * StrictMath.cos(2 * Math.PI * uniform(key, 2 * index + 1));
    }

    /** A stream's number in (0, 1]. */
    public static double uniform(long key, long index) {
        return ((absorb(key, index) >>> 11) + 1) * 0x1p-53;
    }

    private static long absorb(long state, String text) {
        long hash = absorb(state, text.length());
        for (int k = 0; k < text.length(); k++) {
            hash = absorb(hash, text.charAt(k));
        }
        return hash;
    }

    /** The mixing function of SplitMix64, in which every input bit affects every output bit. */
    private static long absorb(long state, long word) {
        long z = state + STRIDE * (word + 1);
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
