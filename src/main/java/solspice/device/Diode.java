package solspice.device;

import java.util.List;
import solspice.mna.Branch;
import solspice.mna.Coupling;
import solspice.mna.Device;
import solspice.mna.EquationsBuilder;
import solspice.mna.Load;
import solspice.mna.Stored;

/** The SPICE junction diode: I = Is·(exp(v/(n·Vt)) − 1), with breakdown, stored charge and a series resistance. */
public final class Diode implements Device {
    private final String name;
    private final DiodeLaw law;
    private final Branch junction;
    private final Coupling coupling;
    private final boolean storesCharge;

    // The tangent of the last load.
    private double voltage;
    private double current;
    private double conductance;
    private double capacitance;
    /** dI/dv at the last call of {@link #currentAt}. */
    private double slope;

    private Diode(EquationsBuilder equations, String name, Branch terminals, DiodeLaw law) {
        this.name = name;
        this.law = law;
        junction = new Branch(equations.behindResistance(name, terminals.plus(), law.resistance()), terminals.minus());
        storesCharge = law.depletion().isPresent() || law.transitTime() > 0;
        coupling = storesCharge ? equations.coupleCharge(junction, junction) : equations.couple(junction, junction);
    }

    public static Diode add(EquationsBuilder equations, String name, Branch terminals, DiodeLaw law) {
        Diode diode = new Diode(equations, name, terminals, law);
        equations.addDevice(diode);
        DiodeExtras extras = law.extras();
        if (extras != null && extras.sidewallLayer.isPresent()) {
            add(equations, name, diode.junction, DiodeLaw.chargeOnly(extras.sidewallLayer));
        }
        return diode;
    }

    /** The charge that {@code IC=} stands for, if there is any. */
    public List<Stored> startingAt(double v) {
        double charge = law.depletion().charge(v, law.depletion().capacitance(v)) + law.transitTime() * currentAt(v);
        DiodeExtras extras = law.extras();
        if (extras != null) {
            charge += extras.sidewallLayer.charge(v, extras.sidewallLayer.capacitance(v));
        }
        return charge * v > 0 ? List.of(new Stored(junction, v, charge / v)) : List.of();
    }

    @Override
    public String name() {
        return name;
    }

    private double currentAt(double v) {
        double ideal = idealCurrentAt(v);
        DiodeExtras extras = law.extras();
        if (extras == null) {
            return ideal;
        }
        DiodeExtras.Tangent whole = extras.current(v, ideal, slope);
        slope = whole.slope();
        return whole.current();
    }

    private double idealCurrentAt(double v) {
        double is = law.saturation();
        if (v >= -3 * law.scale()) {
            double forward = is * Exponential.exp(v / law.scale());
            slope = forward / law.scale();
            return forward - is;
        }
        // In reverse bias SPICE follows a cubic that meets the exponential at −3·n·Vt.
        double ratio = 3 * law.scale() / (Math.E * v);
        double tail = is * ratio * ratio * ratio;
        slope = 3 * tail / v;
        double past = (-law.breakdown() - v) / law.breakdownScale();
        if (past < -30) {
            return -is - tail;
        }
        double avalanche = is * Exponential.exp(past);
        slope += avalanche / law.breakdownScale();
        return -is - tail - avalanche;
    }

    @Override
    public void load(Load load) {
        double asked = junction.value(load.x());
        voltage = load.limiting() ? limit(asked) : asked;
        double beyond = asked - voltage;
        if (beyond != 0) {
            load.limited(this);
        }
        current = currentAt(voltage);
        conductance = slope;
        load.current(junction, current + conductance * beyond + law.gmin() * asked);
        load.conductance(coupling, conductance + law.gmin());
        if (storesCharge) {
            double depletion = law.depletion().capacitance(voltage);
            double charge = law.depletion().charge(voltage, depletion) + law.transitTime() * current;
            capacitance = depletion + law.transitTime() * conductance;
            load.charge(junction, charge + capacitance * beyond);
            load.capacitance(coupling, capacitance);
        }
    }

    private double limit(double v) {
        if (v >= -law.breakdown()) {
            return law.forward().limit(v, voltage);
        }
        double past = -law.breakdown() - v;
        double limited = law.reverse().limit(past, -law.breakdown() - voltage);
        return limited == past ? v : -law.breakdown() - limited;
    }

    @Override
    public boolean isLinearUpTo(double[] x, double volts, double rate) {
        double v = junction.value(x);
        double change = v - voltage;
        // On an exponential, a step Δv misses by Δv²/(2·n·Vt).
        if (change * change <= 2 * volts * Math.min(law.scale(), law.breakdownScale())) {
            return true;
        }
        double missed = (currentAt(v) - current - conductance * change) * (1 + rate * law.transitTime());
        return Math.abs(missed) <= volts * (conductance + law.gmin() + rate * capacitance)
                && (rate == 0 || law.depletion().isLinearBetween(voltage, v, 3 * volts));
    }
}
