/**
 * The public API of solspice: load a {@link solspice.Deck}, set its parameters, run it, and read the {@link
 * solspice.Run}.
 *
 * <pre>{@code
 * Deck deck = Deck.load(Path.of("pump.cir"));
 * try (Run run = deck.with("rload", 10e3).run()) {
 *     System.out.println(run.value("vout"));
 * }
 * }</pre>
 *
 * <p>Numbers are in SI units. Names may be given in any case, and are returned in lower case. No argument or result is
 * null, and no returned collection can be changed. Every object may be shared between threads.
 *
 * <p>This package keeps working from one release to the next. Every package below it is internal, and may change.
 */
@NullMarked
package solspice;

import org.jspecify.annotations.NullMarked;
