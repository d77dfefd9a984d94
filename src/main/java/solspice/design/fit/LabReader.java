package solspice.design.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import solspice.diagnostic.InputException;

/** Takes from a lab's file the readings that each kind of fit needs. */
public final class LabReader {
    private static final String[] AMBIENT = {"ambient", "amb", "tamb", "ta", "air", "room"};
    private static final String[] AMPLITUDES = {"vs", "vc", "amplitude", "ratio", "ac", "vac"};

    private final LabFile file;
    private final ColumnChoice x;
    private final ColumnChoice y;

    /** {@code area} is in cm², or NaN. What the reader assumes or leaves out is added to {@code notes}. */
    public LabReader(Path path, ColumnChoice x, ColumnChoice y, double area, List<String> notes) {
        this.file = new LabFile(path, area, notes);
        this.x = x;
        this.y = y;
    }

    /** Returns amperes against volts. */
    public Readings currents() {
        return pair(Measurand.VOLTAGE, Measurand.CURRENT, Double.NaN);
    }

    /** Returns kelvin against seconds. */
    public Readings temperatures() {
        LabColumn air = file.named(AMBIENT);
        double ambient = air == null || !air.measures(Measurand.TEMPERATURE)
                ? Double.NaN
                : Arrays.stream(file.read(air, Measurand.TEMPERATURE, ColumnChoice.NONE))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN);
        return pair(Measurand.TIME, Measurand.TEMPERATURE, ambient, AMBIENT);
    }

    private Readings pair(Measurand across, Measurand up, double ambient, String... unless) {
        LabColumn first = file.column(across, x, 0, unless);
        LabColumn second = file.column(up, y, 1, unless);
        if (first.equals(second)) {
            throw file.error(first.label() + " would serve as both axes. Choose with --x and --y");
        }
        return file.complete(file.read(first, across, x), file.read(second, up, y), ambient);
    }

    /** Returns farads against volts. The frequency and resistance of a phase measurement are NaN if not given. */
    public Readings capacitances(double hertz, double ohms) {
        Measurand given = capacitanceSource();
        if (given == Measurand.CAPACITANCE) {
            return pair(Measurand.VOLTAGE, given, Double.NaN, AMPLITUDES);
        }
        double[] bias = file.read(file.column(Measurand.VOLTAGE, x, 0, AMPLITUDES), Measurand.VOLTAGE, x);
        double[] lags = file.read(file.column(given, y, 1, "time", "elapsed"), given, y);
        double[] ratios = ratios();
        double[] frequencies = setting(Measurand.FREQUENCY, hertz, "--f", bias.length);
        double[] resistances = setting(Measurand.RESISTANCE, ohms, "--rm", bias.length);
        // Instruments differ on the sign of a lag.
        double sign = Arrays.stream(lags).anyMatch(lag -> lag > 0) ? 1 : -1;
        double[] farads = new double[bias.length];
        for (int i = 0; i < farads.length; i++) {
            double delay = sign * lags[i] / (given == Measurand.PHASE ? 2 * Math.PI * frequencies[i] : 1);
            if (Double.isNaN(delay + ratios[i] + frequencies[i] + resistances[i])) {
                farads[i] = Double.NaN;
            } else if (delay > 0 && delay * frequencies[i] < 0.25 && ratios[i] > 0 && ratios[i] <= 1) {
                farads[i] = CvFit.capacitance(frequencies[i], resistances[i], delay, ratios[i]);
            } else {
                throw new InputException(
                        file.placeOf(i),
                        "a cell behind a resistor lags by 0 to 90°, with an amplitude ratio from 0 to 1, and this row"
                                + " does not. Check the units and the frequency");
            }
        }
        return file.complete(bias, farads, Double.NaN);
    }

    private Measurand capacitanceSource() {
        LabUnit stated = LabUnit.parse(y.unit());
        for (Measurand source : List.of(Measurand.CAPACITANCE, Measurand.PHASE, Measurand.TIME)) {
            boolean present = y.column().isEmpty()
                    ? !file.candidates(source, "time", "elapsed").isEmpty()
                    : file.chosen(y).measures(source);
            if (stated == null ? present : stated.measurand() == source) {
                return source;
            }
        }
        return Measurand.CAPACITANCE;
    }

    private double[] ratios() {
        if (!file.candidates(Measurand.RATIO).isEmpty()) {
            return other(Measurand.RATIO);
        }
        LabColumn source = file.named("vs");
        LabColumn cell = file.named("vc");
        if (source == null || cell == null) {
            throw file.error("a phase or delay needs the amplitudes too. Add a column 'ratio', or 'Vs' and 'Vc'");
        }
        double[] driven = file.read(source, Measurand.VOLTAGE, ColumnChoice.NONE);
        double[] ratios = file.read(cell, Measurand.VOLTAGE, ColumnChoice.NONE);
        Arrays.setAll(ratios, i -> ratios[i] / driven[i]);
        return ratios;
    }

    private double[] setting(Measurand measurand, double given, String option, int rows) {
        if (!Double.isNaN(given)) {
            double[] values = new double[rows];
            Arrays.fill(values, given);
            return values;
        } else if (file.candidates(measurand).isEmpty()) {
            throw file.error(
                    "a phase or delay needs the " + measurand.noun() + ". Give " + option + ", or add a column");
        }
        return other(measurand);
    }

    private double[] other(Measurand measurand) {
        return file.read(file.column(measurand, ColumnChoice.NONE, 1), measurand, ColumnChoice.NONE);
    }
}
