package solspice.sweep;

import java.io.Serializable;
import java.util.Map;

/**
 * One point of a sweep.
 *
 * @param params the stepped values, and the Monte Carlo sample under the name {@link #SAMPLE}
 */
@SuppressWarnings("serial")
public record Point(int index, Map<String, Double> params) implements Serializable {
    public static final String SAMPLE = "mc";
    public static final String TEMPERATURE = "temp";
}
