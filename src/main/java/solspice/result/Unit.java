package solspice.result;

/** The SI unit of a value. */
public enum Unit {
    VOLT("V"),
    AMPERE("A"),
    WATT("W"),
    OHM("Ω"),
    SIEMENS("S"),
    FARAD("F"),
    HENRY("H"),
    SECOND("s"),
    HERTZ("Hz"),
    COULOMB("C"),
    JOULE("J"),
    ELECTRONVOLT("eV"),
    CELSIUS("°C"),
    /** A rise in temperature. */
    KELVIN("K"),
    METRE("m"),
    PER_CUBIC_CENTIMETRE("cm⁻³"),
    PER_CUBIC_METRE("m⁻³"),
    WATT_PER_SQUARE_METRE_KELVIN("W/(m²K)"),
    NONE("");

    private final String symbol;

    Unit(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }
}
