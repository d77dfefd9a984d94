package solspice.circuit;

import java.util.List;
import solspice.device.Parameters;
import solspice.device.Switch;
import solspice.mna.Branch;
import solspice.netlist.Card;
import solspice.netlist.Model;

/** The voltage-controlled switch S and the current-controlled switch W. */
final class SwitchCards {
    private SwitchCards() {}

    static void read(Card element, Context context) {
        boolean byVoltage = element.letter() == 's';
        CardReader card = context.reader(
                element, byVoltage ? "Sname n+ n- nc+ nc- model [on|off]" : "Wname n+ n- Vsense model [on|off]");
        Branch pins = card.terminals();
        Branch control = byVoltage ? card.pair() : card.current();
        Model model = card.model(List.of(byVoltage ? "sw" : "csw"));
        boolean closed = !card.keyword("off") && card.keyword("on");
        card.end();
        Parameters values = context.models.parameters(model, Switch.TABLE);
        Switch.add(context.equations, card.name(), pins, control, values, closed);
        if (card.isExpanding() && values.get(Switch.HYSTERESIS) < 0) {
            card.replace(parts -> Equivalents.smoothSwitch(parts, byVoltage, values));
        }
        context.link(card, pins, Topology.Link.RESISTIVE);
    }
}
