package example;

import java.util.List;
import java.util.Locale;
import solspice.Check;
import solspice.Deck;
import solspice.Run;

public final class LoadSweep {
    private static final Deck PUMP = Deck.parse("""
            A four-stage pump
            .param rload=100k
            .model ideal D(vfwd=0.3 ron=1 roff=1g)
            Vin in 0 3
            Xpump in out 0 dickson stages=4 c=47n cout=1u f=100k diode=ideal
            RL out 0 {rload}
            .pss
            .meas pss vout AVG v(out)
            .check Xpump
            """);

    private LoadSweep() {}

    public static void main(String[] arguments) {
        List.of(10e3, 30e3, 100e3).parallelStream().map(LoadSweep::describe).forEachOrdered(System.out::println);
    }

    private static String describe(double ohms) {
        try (Run run = PUMP.with("rload", ohms).run()) {
            double[] time = run.plot("pss").axis();
            double period = time[time.length - 1] - time[0];
            boolean agrees = run.checks().stream().allMatch(Check::passed);
            return String.format(Locale.ROOT, "%.0f %.1f %.0e %b", ohms, run.value("vout"), period, agrees);
        }
    }
}
