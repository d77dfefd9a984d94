package solspice.result;

import java.util.ArrayList;
import java.util.List;

/**
 * The Fourier series of a signal: dc + Σ amplitude·sin(2π·k·frequency·t + phase), with t from the start of its window.
 *
 * @param name starts the names of its values: "four.v(out)"
 * @param harmonics the fundamental first
 */
public record Spectrum(String name, Unit unit, double frequency, double dc, double thd, List<Harmonic> harmonics) {
    /** The group of a spectrum's values. */
    public static final String GROUP = "Fourier analysis";

    private static final String FIRST = ".frequency";
    private static final int LEADING_VALUES = 3;

    /** One term: its peak value, and its phase in degrees. */
    public record Harmonic(double amplitude, double degrees) {}

    /** The spectrum as named values. */
    public List<Quantity> values() {
        List<Quantity> values = new ArrayList<>();
        values.add(new Quantity(name + FIRST, frequency, Unit.HERTZ, GROUP));
        values.add(new Quantity(name + ".dc", dc, unit, GROUP));
        values.add(new Quantity(name + ".thd", thd, Unit.NONE, GROUP));
        for (int k = 1; k <= harmonics.size(); k++) {
            values.add(new Quantity(name + ".h" + k, harmonics.get(k - 1).amplitude(), unit, GROUP));
            values.add(new Quantity(name + ".phase" + k, harmonics.get(k - 1).degrees(), Unit.NONE, GROUP));
        }
        return values;
    }

    /** The spectra whose {@link #values} are among those of a run. */
    public static List<Spectrum> among(List<Quantity> values) {
        List<List<Quantity>> parts = new ArrayList<>();
        for (Quantity value : values) {
            if (value.group().equals(GROUP)) {
                if (value.name().endsWith(FIRST)) {
                    parts.add(new ArrayList<>());
                }
                parts.get(parts.size() - 1).add(value);
            }
        }
        List<Spectrum> spectra = new ArrayList<>();
        for (List<Quantity> part : parts) {
            spectra.add(of(part));
        }
        return spectra;
    }

    private static Spectrum of(List<Quantity> values) {
        List<Harmonic> harmonics = new ArrayList<>();
        for (int i = LEADING_VALUES; i < values.size(); i += 2) {
            harmonics.add(new Harmonic(values.get(i).value(), values.get(i + 1).value()));
        }
        Quantity frequency = values.get(0);
        Quantity dc = values.get(1);
        String name = frequency.name().substring(0, frequency.name().length() - FIRST.length());
        return new Spectrum(
                name, dc.unit(), frequency.value(), dc.value(), values.get(2).value(), harmonics);
    }
}
