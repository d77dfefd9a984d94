package solspice.sweep;

import java.nio.file.Path;
import java.util.Map;

/**
 * All that a process needs to run points of a sweep.
 *
 * @param overrides values for {@code .param} names
 * @param seed of the random draws
 */
public record Job(Path deck, Map<String, Double> overrides, long seed, boolean keepWaveforms) {}
