package solspice.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final String DARK = "0.478801,10\n0.547328,100\n";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private int fit(String options, byte[] content) throws IOException {
        out.reset();
        err.reset();
        List<String> arguments = new ArrayList<>(List.of(("fit " + options).split(" ")));
        arguments.add(Files.write(folder.resolve("lab.csv"), content).toString());
        return Main.run(arguments, out, err, false);
    }

    private String json(String options, String text, Charset encoding) throws IOException {
        int status = fit(options + " --json", text.getBytes(encoding));
        assertThat(status).as("%s%s", err, text).isZero();
        return out.toString(UTF_8);
    }

    private double value(String options, String text, String name) throws IOException {
        Matcher number = Pattern.compile("\"" + name + "\" ?: ([^,\\s]+)").matcher(json(options, text, UTF_8));
        assertThat(number.find()).isTrue();
        return Double.parseDouble(number.group(1));
    }

    private static String sample(String name) throws IOException {
        return Files.readString(Path.of("netlists/fit-" + name + ".csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "iv, iv --temp 25, iph, 0.2",
        "iv, iv --temp 25, is, 2e-8",
        "iv, iv --temp 25, n, 1.3",
        "iv, iv --temp 25, rs, 0.15",
        "iv, iv --temp 25, rp, 120",
        "cv, cv, vbi, 0.9113",
        "cv, cv, cjo, 500.4e-9",
        "phase, cv --f 10k --rm 100, vbi, 0.9113",
        "phase, cv --f 10k --rm 100, cjo, 500.4e-9",
        "dark, dark, is, 94.04e-12",
        "dark, dark, rs, 0.1",
        "cooling, cooling, tau, 6.625",
        "cooling, cooling --ambient 300K, tau, 6.625"
    })
    void recoversWhatEachSampleWasComputedFrom(String sample, String options, String name, double expected)
            throws IOException {
        assertThat(value(options, sample(sample), name)).isCloseTo(expected, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"iv, iv", "cv, cv", "phase, cv --f 10k --rm 100", "dark, dark", "cooling, cooling"})
    void readsEachSampleHoweverItIsSaved(String name, String options) throws IOException {
        String plain = sample(name).replaceAll("(?m)^#.*\n", "");
        String expected = json(options, plain, UTF_8);
        String header = plain.substring(0, plain.indexOf('\n'));
        String body = plain.substring(header.length());
        String german = plain.replace(',', ';').replace('.', ',');
        List<String> forms = List.of(
                "\uFEFF" + plain.replace("\n", "\r\n"),
                plain.replace(',', '\t'),
                plain.replace(",", "   "),
                plain.replace(",", ", "),
                plain.replace(",", ",,"),
                german,
                german.replace(';', '\t'),
                german.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
                "sep=;\n" + german + "Saved 1 May, 12 points\n",
                "Cell 7, bench 2\nPoints,41\n\n" + plain + ",,\nMean,0.3,0.1\nEnd of data\n",
                header.replaceAll(" \\(.*?\\)", "") + "\n" + header.replaceAll("[^,(]*\\((.*?)\\)|Ratio", "$1") + body,
                header.replace(" (", "_").replace(")", "") + body,
                header.replace('(', '[').replace(')', ']').toUpperCase(Locale.ROOT) + body,
                "# " + plain,
                "#," + header + body.replaceAll("\n(?=.)", "\n7,"),
                "Stamp," + header + body.replaceAll("\n(?=.)", "\n12:00:01,"),
                plain.replaceAll("(?m)^([^,\n]*),(.*)$", "$2,$1"));
        for (String form : forms) {
            assertThat(json(options, form, UTF_8)).as(form).isEqualTo(expected);
        }
        assertThat(json(options, plain.replace(',', '\t'), UTF_16)).isEqualTo(expected);
        assertThat(json(options, german, Charset.forName("windows-1252"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dark                     | V,I~0.478801,0.01~0.547328,0.1
        dark                     | 0.478801 0.01~0.547328 0.1
        dark                     | U/mV;I/µA~478,801;10000,0~547,328;100000,0
        dark --area 20           | V,J (mA/cm²)~0.478801,0.5~0.547328,5
        dark --area 20           | V,J (A m^-2)~0.478801,5~0.547328,50
        dark --y-unit mA         | 0.478801,10~0.547328,100
        dark --x b --y 1         | a (mA),b~10,0.478801~100,0.547328
        dark                     | V,mA~0.478801,10~0.5,#N/A~0.51,9.9e37~0.547328,100
        dark                     | V,Current (M A)~0.478801,10~0.547328,100
        dark                     | V,Current (mA)~V,-~0.478801,10~0.547328,100
        dark                     | V,I~mV,mA~−478.801,−10~−547.328,−100
        dark                     | V,I (mA),I error (mA)~0.478801,10,1~0.547328,100,1
        """)
    void findsColumnsAndUnits(String options, String text) throws IOException {
        assertThat(value(options, text.replace('~', '\n'), "rs")).isCloseTo(0.1, withinPercentage(0.1));
    }

    @Test
    void readsDelaysAmplitudesAndAnAmbientColumn() throws IOException {
        // Without leakage tan φ = ωRC and the ratio is cos φ.
        StringBuilder text = new StringBuilder("Bias (V),Delay (µs),Vs (V),Vc (mV),f (kHz),Rm (Ω)\n");
        for (double[] point : new double[][] {{0, 500.4e-9}, {6.6, 174.3e-9}}) {
            double omega = 2e4 * Math.PI;
            double phase = Math.atan(omega * 100 * point[1]);
            text.append(point[0] + "," + 1e6 * phase / omega + ",0.1," + 100 * Math.cos(phase) + ",10,100\n");
        }
        assertThat(value("cv", text.toString(), "vbi")).isCloseTo(0.9113, withinPercentage(0.05));
        String cooling = "t (min),Air (°C),Cell (K)\n0,20,333.15\n1,20,313.15\n";
        assertThat(value("cooling", cooling, "tau")).isCloseTo(60 / Math.log(2), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        iv             | V,I~0,1,0,2~0,2,0,1               | a comma could mark decimals or columns
        iv             | V,I1 (mA),I2 (mA)~0,1,2~1,2,3     | the current could be column 2
        iv             | 1,2,3~2,3,4                       | Choose with --x
        iv             | V,J (mA/cm2)~0,1~1,2              | --area
        iv             | V,I (counts)~0,1~1,2              | unknown unit
        iv             | V,I_m_A~0,1~1,2                   | unknown unit
        iv             | V,I (x10 A)~0,1~1,2               | unknown unit
        iv             | V,I~0,1~1,oops~2,3                | lab.csv:3
        iv             | V,I~0,1~V,I~2,3                   | interrupts the figures
        iv             | nothing here                      | no row with two numbers
        iv --temp 300  | V,I~0,1~1,2                       | 298.15K
        iv --area 5mm2 | V,I~0,1~1,2                       | no suffix
        dark --ns 36   | V,I~0,1~1,2                       | no use for --ns
        cv             | V,C~0,500~1,300                   | pF, nF or
        cv             | V,phase (deg),ratio~0,50,.6~1,9,1 | Give --f
        cooling        | time,temp~0,330~1,320             | °C or K
        light          | V,I~0,1~1,2                       | Try iv, cv
        """)
    void saysWhyItCannotGoOn(String options, String text, String reason) throws IOException {
        assertThat(fit(options, text.replace('~', '\n').getBytes(UTF_8))).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains(reason);
        assertThat(out.size()).isZero();
    }

    @Test
    void saysWhichDamagedRowItLeavesOut() throws IOException {
        json("dark", "V,I (mA)\nabout 0.4,1\n" + DARK, UTF_8);
        assertThat(err.toString(UTF_8)).contains("line 2 has text among its numbers");
    }

    @Test
    void marksWhatTheDataLeaveOpen() throws IOException {
        String text = "V,I (mA)\n" + DARK;
        assertThat(fit("dark --area 1000", text.getBytes(UTF_8))).isZero();
        assertThat(out.toString(UTF_8)).contains("± unknown", ".model").containsPattern("wn +not determined");
        assertThat(json("dark --area 1000", text, UTF_8)).contains("\"wn\" : null", "\"rs_sigma\" : null");
    }

    @Test
    void plotsDataAgainstFit() throws IOException {
        Path page = folder.resolve("fit.html");
        assertThat(Main.run(List.of("fit", "iv", "netlists/fit-iv.csv", "--html", page.toString()), out, err, false))
                .isZero();
        assertThat(Files.readString(page)).contains("Fit of fit-iv.csv");
    }
}
