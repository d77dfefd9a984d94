package solspice.device;

import solspice.mna.Branch;
import solspice.mna.Coupling;
import solspice.mna.EquationsBuilder;
import solspice.mna.Load;

/** A current between two nodes of a MOSFET that depends on its Vgs, Vds and Vbs. */
final class MosFlow {
    private final Branch branch;
    private final Coupling byGate;
    private final Coupling byDrain;
    private final Coupling byBulk;

    MosFlow(EquationsBuilder equations, Branch branch, MosPins pins) {
        this.branch = branch;
        byGate = equations.couple(branch, new Branch(pins.gate(), pins.source()));
        byDrain = equations.couple(branch, new Branch(pins.drain(), pins.source()));
        byBulk = equations.couple(branch, new Branch(pins.bulk(), pins.source()));
    }

    void load(Load load, double amperes, double gate, double drain, double bulk) {
        load.current(branch, amperes);
        load.conductance(byGate, gate);
        load.conductance(byDrain, drain);
        if (bulk != 0) {
            load.conductance(byBulk, bulk);
        }
    }
}
