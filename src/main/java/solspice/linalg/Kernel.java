package solspice.linalg;

/** Generated straight-line arithmetic on up to three arrays; see {@link KernelWriter}. */
public interface Kernel {
    void run(double[] first, double[] second, double[] third);
}
