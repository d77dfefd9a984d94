package solspice.design;

import solspice.result.Signal;

/** Measured points beside the curve that was fitted to them. The arrays are kept, not copied. */
public final class FitCurve {
    public final String title;
    public final Signal x;
    public final Signal y;
    public final boolean logY;
    public final double[] dataX;
    public final double[] dataY;
    public final double[] fitX;
    public final double[] fitY;

    public FitCurve(
            String title,
            Signal x,
            Signal y,
            boolean logY,
            double[] dataX,
            double[] dataY,
            double[] fitX,
            double[] fitY) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.logY = logY;
        this.dataX = dataX;
        this.dataY = dataY;
        this.fitX = fitX;
        this.fitY = fitY;
    }
}
