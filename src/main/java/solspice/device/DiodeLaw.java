package solspice.device;

import static solspice.device.DiodeModel.BV;
import static solspice.device.DiodeModel.EG;
import static solspice.device.DiodeModel.IBV;
import static solspice.device.DiodeModel.IS;
import static solspice.device.DiodeModel.N;
import static solspice.device.DiodeModel.NBV;
import static solspice.device.DiodeModel.RS;
import static solspice.device.DiodeModel.TCV;
import static solspice.device.DiodeModel.TNOM;
import static solspice.device.DiodeModel.TRS;
import static solspice.device.DiodeModel.TT;
import static solspice.device.DiodeModel.XTI;

/**
 * A junction diode's constants at one area and temperature. Diodes that are alike share one.
 *
 * @param saturation Is, A
 * @param scale n·kT/q, V
 * @param breakdown the reverse voltage at which the breakdown current equals Is; may be infinite
 */
public record DiodeLaw(
        double saturation,
        double scale,
        double resistance,
        double transitTime,
        double breakdown,
        double breakdownScale,
        double gmin,
        Depletion depletion,
        Exponential forward,
        Exponential reverse) {

    public static DiodeLaw of(Parameters model, double area, Ambient ambient) {
        double nominal = ambient.nominalKelvin(model, TNOM);
        double ratio = ambient.kelvin() / nominal;
        double warming = ambient.kelvin() - nominal;
        double thermal = Physics.thermalVoltage(ambient.kelvin());
        double scale = model.get(N) * thermal;
        // Is(T) = Is·(T/Tnom)^(XTI/n)·exp((T/Tnom − 1)·Eg/(n·Vt))
        double saturation = area
                * model.get(IS)
                * Math.exp((ratio - 1) * model.get(EG) / scale + model.get(XTI) / model.get(N) * Math.log(ratio));
        double breakdownScale = model.get(NBV, model.get(N)) * thermal;
        double breakdown = Double.POSITIVE_INFINITY;
        if (model.get(BV) > 0 && saturation > 0) {
            // The current at BV is IBV, unless that is so small that the leakage alone would give it.
            double rated = model.get(BV) - model.get(TCV) * warming;
            double excess = area * model.get(IBV) / saturation;
            breakdown = excess < rated / thermal ? rated : rated - breakdownScale * Math.log(excess);
        }
        return new DiodeLaw(
                saturation,
                scale,
                model.get(RS) * (1 + model.get(TRS) * warming) / area,
                model.get(TT),
                Math.max(breakdown, 3 * scale),
                breakdownScale,
                ambient.gmin(),
                DiodeModel.depletion(model, area, ambient),
                new Exponential(saturation, scale),
                new Exponential(saturation, breakdownScale));
    }
}
