package solspice.sweep;

import solspice.result.Progress;

/** What a run is asked for: whether the saved waveforms are wanted, and the seed of its random draws. */
public record Request(boolean keepWaveforms, long seed, Progress progress) {}
