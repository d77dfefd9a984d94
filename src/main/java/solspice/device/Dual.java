package solspice.device;

import java.util.Arrays;

/**
 * A value with its derivatives by a MOSFET's Vgs, Vds and Vbs. Arithmetic carries them along by the chain rule. Results
 * come from a {@link Pool}, so that nothing is allocated, and last until that is cleared.
 */
public final class Dual {
    /** The intermediate results of one evaluation. The devices of a circuit share one. */
    public static final class Pool {
        private Dual[] results = new Dual[0];
        private int used;

        void clear() {
            used = 0;
        }

        Dual of(double value, double byGate, double byDrain, double byBulk) {
            if (used == results.length) {
                results = Arrays.copyOf(results, used + 64);
                for (int i = used; i < results.length; i++) {
                    results[i] = new Dual(this);
                }
            }
            Dual result = results[used++];
            result.set(value, byGate, byDrain, byBulk);
            return result;
        }

        Dual constant(double value) {
            return of(value, 0, 0, 0);
        }
    }

    private final Pool pool;
    double value;
    double byGate;
    double byDrain;
    double byBulk;

    /** A number that outlasts the pool's results. */
    Dual(Pool pool) {
        this.pool = pool;
    }

    void set(double newValue, double gate, double drain, double bulk) {
        value = newValue;
        byGate = gate;
        byDrain = drain;
        byBulk = bulk;
    }

    void set(Dual other) {
        set(other.value, other.byGate, other.byDrain, other.byBulk);
    }

    /** A function of this number, given its value and slope. */
    Dual chain(double result, double slope) {
        return pool.of(result, slope * byGate, slope * byDrain, slope * byBulk);
    }

    private Dual chain(double result, double slope, Dual other, double otherSlope) {
        return pool.of(
                result,
                slope * byGate + otherSlope * other.byGate,
                slope * byDrain + otherSlope * other.byDrain,
                slope * byBulk + otherSlope * other.byBulk);
    }

    Dual plus(double term) {
        return chain(value + term, 1);
    }

    Dual plus(Dual term) {
        return chain(value + term.value, 1, term, 1);
    }

    Dual minus(Dual term) {
        return chain(value - term.value, 1, term, -1);
    }

    /** {@code whole} minus this. */
    Dual from(double whole) {
        return chain(whole - value, -1);
    }

    Dual times(double factor) {
        return chain(value * factor, factor);
    }

    Dual times(Dual factor) {
        return chain(value * factor.value, factor.value, factor, value);
    }

    Dual over(Dual divisor) {
        double inverse = 1 / divisor.value;
        return chain(value * inverse, inverse, divisor, -value * inverse * inverse);
    }

    /** {@code dividend} over this. */
    Dual into(double dividend) {
        return chain(dividend / value, -dividend / (value * value));
    }

    Dual squared() {
        return chain(value * value, 2 * value);
    }

    Dual cubed() {
        return chain(value * value * value, 3 * value * value);
    }

    /** The root, which is taken as a constant 0 from 0 down. */
    Dual sqrt() {
        double root = Math.sqrt(value);
        return value > 0 ? chain(root, 0.5 / root) : pool.constant(0);
    }

    Dual pow(double exponent) {
        double power = Math.pow(value, exponent);
        return chain(power, exponent * power / value);
    }

    Dual exp() {
        double power = Math.exp(value);
        return chain(power, power);
    }

    Dual atLeast(double floor) {
        return value >= floor ? this : pool.constant(floor);
    }
}
