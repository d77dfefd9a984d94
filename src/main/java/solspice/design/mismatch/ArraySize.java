package solspice.design.mismatch;

/**
 * One size of array, by its I-V curve averaged over the samples.
 *
 * @param kappaR the knee's voltage over that of as many mean cells in series
 * @param kappaC the knee's current over that of as many mean cells in parallel
 * @param error the standard error of the knee's power, as a share of it; NaN if only one column was drawn
 * @param loadCurrent the current at the voltage that the study was asked about, A; not positive if out of reach
 */
public record ArraySize(int rows, int cols, Knee knee, double kappaR, double kappaC, double error, double loadCurrent) {
    public int cells() {
        return rows * cols;
    }

    public double kappa() {
        return kappaR * kappaC;
    }
}
