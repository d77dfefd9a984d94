package solspice.netlist;

import solspice.diagnostic.Place;

/** {@code name=value} on a {@code .param}, {@code .subckt} or X card. */
record Parameter(String name, Field value, Place place) {}
