package solspice.device;

import java.util.List;
import solspice.mna.Ballast;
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
    private final Ballast ballast;
    private final double finestScale;

    // The tangent of the last load.
    private double voltage;
    private double current;
    private double conductance;
    private double capacitance;
    private double charge;
    private boolean hasTangent;
    private double time;
    /** The admittance of its surroundings in the last stage, as far as it is known, S. */
    private double outside;
    /** A share of the largest conductance of late. An error in current is held small beside what the diode passes. */
    private double usualConductance;
    /** dI/dv at the last call of {@link #currentAt}. */
    private double slope;

    private Diode(EquationsBuilder equations, String name, Branch terminals, DiodeLaw law) {
        this.name = name;
        this.law = law;
        junction = new Branch(equations.behindResistance(name, terminals.plus(), law.resistance()), terminals.minus());
        ballast = equations.ballast(terminals);
        finestScale = Math.min(law.scale(), law.breakdownScale());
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
        if (!(hasTangent && isNear(asked, load.slack()))) {
            double limited = load.limiting() ? limit(asked) : asked;
            if (limited != asked) {
                load.limited(this);
            }
            takeTangent(
                    limited == asked && load.slack() > 0 && load.time() == time ? aim(asked) : limited, load.storing());
        }
        time = load.time();
        double beyond = asked - voltage;
        load.current(junction, current + conductance * beyond + law.gmin() * asked);
        load.conductance(coupling, conductance + law.gmin());
        if (storesCharge && load.storing()) {
            load.charge(junction, charge + capacitance * beyond);
            load.capacitance(coupling, capacitance);
        }
    }

    /**
     * Where the next tangent is best taken within a stage. The circuit sets the current of a diode that is stiffer
     * than its surroundings, so that is the voltage which gives the current that the last tangent predicted.
     */
    private double aim(double asked) {
        double share = (asked - voltage) / law.scale();
        return conductance > outside && voltage > 0 && share > -0.95 && share < 2
                ? voltage + law.scale() * Math.log1p(share)
                : asked;
    }

    private void takeTangent(double v, boolean storing) {
        hasTangent = storing;
        voltage = v;
        current = currentAt(v);
        conductance = slope;
        usualConductance = 0.1 * conductance > usualConductance ? 0.1 * conductance : 0.98 * usualConductance;
        if (storesCharge && storing) {
            double depletion = law.depletion().capacitance(v);
            charge = law.depletion().charge(v, depletion) + law.transitTime() * current;
            capacitance = depletion + law.transitTime() * conductance;
        }
    }

    /** On an exponential, a step Δv from the tangent misses by Δv²/(2·n·Vt). */
    private boolean isNear(double v, double volts) {
        return (v - voltage) * (v - voltage) <= 2 * volts * finestScale;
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
        if (isNear(v, volts)) {
            return true;
        }
        double missed = (currentAt(v) - current - conductance * (v - voltage)) * (1 + rate * law.transitTime());
        double held = ballast.siemens(rate, law.resistance());
        outside = held + rate * capacitance;
        double siemens = conductance + law.gmin() + rate * capacitance + Math.min(held, usualConductance);
        return Math.abs(missed) <= volts * siemens
                && (rate == 0
                        || law.depletion()
                                .isLinearBetween(voltage, v, 3 * volts * Math.min(30, outside / (rate * capacitance))));
    }
}
