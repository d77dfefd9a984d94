/** Internal: the waveform viewer: its page, the reduction of long runs, and the server behind {@code view}. */
@NullMarked
package solspice.viewer;

import org.jspecify.annotations.NullMarked;
