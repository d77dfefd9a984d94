package solspice.design.fit;

import solspice.result.Signal;

/** Measured points beside the curve that was fitted to them. The arrays are kept, not copied. */
@SuppressWarnings("ArrayRecordComponent") // drawn, never compared
public record FitCurve(
        String title, Signal x, Signal y, boolean logY, double[] dataX, double[] dataY, double[] fitX, double[] fitY) {}
