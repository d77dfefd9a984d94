package solspice.design;

import java.util.List;

/** What a fit found: its values, a {@code .model} card, remarks for the user, and the data beside the fit. */
public final class FitResult {
    public final List<Estimate> estimates;
    public final String modelCard;
    public final List<String> notes;
    public final List<FitCurve> curves;

    public FitResult(List<Estimate> estimates, String modelCard, List<String> notes, List<FitCurve> curves) {
        this.estimates = List.copyOf(estimates);
        this.modelCard = modelCard;
        this.notes = List.copyOf(notes);
        this.curves = List.copyOf(curves);
    }

    /** Returns the estimate of the given name, which must exist. */
    public Estimate get(String name) {
        for (Estimate estimate : estimates) {
            if (estimate.name().equals(name)) {
                return estimate;
            }
        }
        throw new IllegalArgumentException("no estimate is named " + name);
    }
}
