package solspice.result;

/** The analysis that a waveform table comes from. */
public enum PlotKind {
    OP("Operating Point"),
    DC("DC transfer characteristic"),
    AC("AC Analysis"),
    TRAN("Transient Analysis"),
    PSS("Periodic Steady State"),
    IV("I-V curve"),
    /** The inside of a drift-diffusion cell, for one solution of another analysis. */
    DEPTH("Depth profile");

    private final String plotName;

    PlotKind(String plotName) {
        this.plotName = plotName;
    }

    /** The name that SPICE gives such a plot, and that readers of raw files look for. */
    public String plotName() {
        return plotName;
    }
}
