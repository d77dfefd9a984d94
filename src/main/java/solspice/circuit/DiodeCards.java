package solspice.circuit;

import static solspice.device.Range.ANY;
import static solspice.device.Range.CELSIUS;
import static solspice.device.Range.POSITIVE;

import java.util.IdentityHashMap;
import java.util.List;
import solspice.device.Ambient;
import solspice.device.Diode;
import solspice.device.DiodeLaw;
import solspice.device.DiodeModel;
import solspice.device.Parameter;
import solspice.device.ParameterTable;
import solspice.device.Parameters;
import solspice.device.ThresholdDiode;
import solspice.mna.Branch;
import solspice.netlist.Card;
import solspice.netlist.Model;

/** Diodes. */
public final class DiodeCards {
    public static final ParameterTable TABLE = new ParameterTable("Diode element");
    private static final Parameter AREA = TABLE.add("area", "", 1, POSITIVE, "Multiplies currents and capacitance");
    private static final Parameter TEMP = TABLE.add("temp", "°C", Double.NaN, CELSIUS, "Its own temperature");
    private static final Parameter DTEMP = TABLE.add("dtemp", "K", 0, ANY, "Its rise above the circuit's temperature");
    private static final Parameters PLAIN = TABLE.defaults();
    private static final List<String> TYPES = List.of("d", "pv");

    private final Context context;
    private final PvCards cells;
    private final IdentityHashMap<Model, DiodeLaw> plainLaws = new IdentityHashMap<>();

    DiodeCards(Context context) {
        this.context = context;
        cells = new PvCards(context);
    }

    void read(Card element) {
        CardReader card = context.reader(element, "Dname anode cathode model [area]");
        Branch pins = card.terminals();
        Model model = card.model(TYPES);
        if (model.type().equals("pv")) {
            cells.read(card, pins, model);
            return;
        }
        Parameters own =
                card.atNumber() ? Assignments.checked(PLAIN, AREA, card.number("its area"), card.place()) : PLAIN;
        card.keyword("off");
        own = card.parameters(TABLE, own);
        Parameters values = context.models.parameters(model, DiodeModel.TABLE);
        Ambient ambient = context.ambientOf(own, TEMP, DTEMP);
        context.link(card, pins, Topology.Link.RESISTIVE);
        if (DiodeModel.isThreshold(values)) {
            double area = own.get(AREA);
            ThresholdDiode.add(context.equations, card.name(), pins, values, area, ambient);
            if (card.isExpanding()) {
                card.replace(parts -> Equivalents.thresholdDiode(parts, model.name(), values, area, ambient));
            }
            return;
        }
        boolean plain = !own.has(AREA) && !own.has(TEMP) && !own.has(DTEMP);
        DiodeLaw law = plain ? plainLaws.get(model) : null;
        if (law == null) {
            law = DiodeLaw.of(values, own.get(AREA), ambient);
            if (plain) {
                plainLaws.put(model, law);
            }
        }
        Diode.add(context.equations, card.name(), pins, law);
    }
}
