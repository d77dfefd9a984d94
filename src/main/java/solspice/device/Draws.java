package solspice.device;

/**
 * The random numbers of one sample of a run. Each is a hash of the seed, the sample and the names of its owner and
 * parameter, so it does not change with the order of the cards, or when other cards are added.
 */
public record Draws(long seed, long sample) {
    /** 2⁶⁴ over the golden ratio, which spaces the inputs of the mixer. */
    private static final long STRIDE = 0x9e3779b97f4a7c15L;

    /** A draw from a normal distribution, repeated until it is positive. The mean must not be negative. */
    public double positiveNormal(String owner, String parameter, double mean, double sigma) {
        if (!(mean >= 0 && sigma > 0)) {
            throw new IllegalArgumentException("mean " + mean + ", sigma " + sigma);
        }
        long key = key(owner, parameter);
        for (long attempt = 0; ; attempt++) {
            double value = mean + sigma * normal(key, attempt);
            if (value > 0) {
                return value;
            }
        }
    }

    private long key(String owner, String parameter) {
        return absorb(absorb(absorb(absorb(0, seed), sample), owner), parameter);
    }

    /** Box and Muller's transform. StrictMath gives the same bits on every machine. */
    private static double normal(long key, long attempt) {
        double radius = Math.sqrt(-2 * StrictMath.log(uniform(absorb(key, 2 * attempt))));
        return radius * StrictMath.cos(2 * Math.PI * uniform(absorb(key, 2 * attempt + 1)));
    }

    /** In (0, 1]. */
    private static double uniform(long bits) {
        return ((bits >>> 11) + 1) * 0x1p-53;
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
