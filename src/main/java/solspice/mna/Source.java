package solspice.mna;

import org.jspecify.annotations.Nullable;

/** An independent source: a known flow through one branch of the equations. */
public final class Source {
    private final String name;
    private final Branch flow;
    private final @Nullable Stimulus stimulus;
    private double dc;
    private double acMagnitude;
    private double acRadians;
    private boolean swept;
    private @Nullable Sources group;

    /** A source that has the value {@code dc} outside a transient, and in one too if there is no stimulus. */
    public Source(String name, Branch flow, double dc, @Nullable Stimulus stimulus) {
        this.name = name;
        this.flow = flow;
        this.dc = dc;
        this.stimulus = stimulus;
    }

    public String name() {
        return name;
    }

    /** The branch of the equations to which its value is added. */
    public Branch flow() {
        return flow;
    }

    public void setAc(double magnitude, double degrees) {
        acMagnitude = magnitude;
        acRadians = Math.toRadians(degrees);
    }

    public double acReal() {
        return acMagnitude * Math.cos(acRadians);
    }

    public double acImaginary() {
        return acMagnitude * Math.sin(acRadians);
    }

    public double dc() {
        return dc;
    }

    public void setDc(double value) {
        dc = value;
        if (!swept && group != null) {
            group.sortAgain();
        }
        swept = true;
    }

    void joins(Sources sources) {
        group = sources;
    }

    boolean isSteady() {
        return stimulus == null && !swept;
    }

    @Nullable
    Stimulus stimulus() {
        return stimulus;
    }

    void load(Load load) {
        double value = stimulus != null && load.isTransient ? stimulus.at(load.time) : dc;
        flow.add(load.f, load.sourceScale * value);
    }
}
