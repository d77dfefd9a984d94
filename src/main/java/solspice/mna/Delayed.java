package solspice.mna;

import java.util.Arrays;

/** A flow of gain·control(t − delay). Outside a transient the control is steady, so the delay drops out. */
public final class Delayed implements Device {
    /** A step may pass this many points of the past, so that it cannot miss a feature that they draw. */
    private static final int POINTS_A_STEP = 5;

    private final String name;
    private final Branch flow;
    private final Branch control;
    private final Coupling coupling;
    private final double gain;
    private final double delay;
    private final double initial;
    private double[] times = new double[64];
    private double[] values = new double[64];
    private int count;

    /** {@code initial} is the control before time 0 in a transient that has no operating point. */
    public Delayed(
            EquationsBuilder equations,
            String name,
            Branch flow,
            Branch control,
            double gain,
            double delay,
            double initial) {
        this.name = name;
        this.flow = flow;
        this.control = control;
        this.gain = gain;
        this.delay = delay;
        this.initial = initial;
        coupling = equations.couple(flow, control);
    }

    @Override
    public String name() {
        return name;
    }

    public Branch control() {
        return control;
    }

    public void forget() {
        count = 0;
    }

    public void rememberInitial() {
        remember(0, initial);
    }

    public void remember(double time, double value) {
        if (count == times.length) {
            int stale = Math.max(0, before(time - delay) - 1);
            count -= stale;
            times = Arrays.copyOfRange(times, stale, stale + Math.max(64, 2 * count));
            values = Arrays.copyOfRange(values, stale, stale + Math.max(64, 2 * count));
        }
        times[count] = time;
        values[count++] = value;
    }

    /** The latest time that a step from {@code time} should reach. A delay below {@code brief} may be stepped over. */
    public double horizon(double time, double brief) {
        int ahead = before(time - delay) + POINTS_A_STEP;
        return delay < brief ? time + brief : times[Math.min(ahead, count - 1)] + delay;
    }

    /** Adds what the delay changes in the DC matrix at an angular frequency: gain·(exp(−jω·delay) − 1). */
    public void addPhase(double omega, double[] real, double[] imaginary) {
        coupling.add(real, gain * (Math.cos(omega * delay) - 1));
        coupling.add(imaginary, -gain * Math.sin(omega * delay));
    }

    @Override
    public void load(Load load) {
        double then = load.time - delay;
        int k = before(then);
        double present = control.value(load.x);
        double value = present;
        double share = 1;
        if (count > 0) {
            // After the last point of the past, the line runs to the value that is being solved for.
            boolean recent = k == count - 1;
            int from = Math.max(k, 0);
            double width = (recent ? load.time : times[k + 1]) - times[from];
            double along = k < 0 ? 0 : (then - times[from]) / width;
            value = values[from] + along * ((recent ? present : values[k + 1]) - values[from]);
            share = recent ? along : 0;
        }
        load.current(flow, gain * value);
        load.conductance(coupling, gain * share);
    }

    /** The last point that is not later than the time, or -1. */
    private int before(double time) {
        int found = Arrays.binarySearch(times, 0, count, time);
        return found >= 0 ? found : -found - 2;
    }

    @Override
    public boolean isLinearUpTo(double[] x, double volts, double rate) {
        return true;
    }
}
