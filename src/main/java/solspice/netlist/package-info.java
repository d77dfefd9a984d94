/**
 * Internal: turns the bytes of a deck into flat cards. {@link solspice.netlist.NetlistReader}
 * parses the files into a {@link solspice.netlist.ParsedDeck}, which expands parameters and subcircuits
 * into a {@link solspice.netlist.Netlist}.
 */
@NullMarked
package solspice.netlist;

import org.jspecify.annotations.NullMarked;
