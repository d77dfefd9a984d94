package solspice.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, and what a user does on the viewer's page. Places are shares of the first pane's width. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ChromeDriver driver;

    private Browser(ChromeDriver driver) {
        this.driver = driver;
    }

    /** The programs to start. */
    private record Programs(File chromium, File chromedriver) {}

    /** Skips the test if there is no browser, or fails it under {@code -Dbrowser.required}. */
    private static Programs programs() {
        Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
        Optional<File> chromedriver = onPath("chromedriver");
        if (chromium.isPresent() && chromedriver.isPresent()) {
            return new Programs(chromium.get(), chromedriver.get());
        }
        String reason = "the browser tests need chromium and chromedriver on PATH";
        if (System.getProperty("browser.required") != null) {
            throw new AssertionError(reason);
        }
        System.err.println("skipped: " + reason);
        return Assumptions.abort(reason);
    }

    private static Optional<File> onPath(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }

    static Browser start() {
        Programs programs = programs();
        ChromeOptions options = new ChromeOptions()
                .setBinary(programs.chromium())
                .addArguments(
                        "--headless",
                        "--window-size=1400,900",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-quic",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        // With the driver named, Selenium Manager does not run, so nothing is downloaded.
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(programs.chromedriver())
                .usingAnyFreePort()
                .withTimeout(PATIENCE)
                .build();
        return new Browser(new ChromeDriver(service, options));
    }

    static void await(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - end > 0) {
                throw new AssertionError("gave up waiting for " + what);
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    void open(String address) {
        driver.get(address);
        await("the page", () -> {
            assertThat(errors()).isEmpty();
            return script("return document.body.dataset.version") != null;
        });
    }

    /** Leaves the page, and returns the errors that it logged. */
    List<String> leave() {
        List<String> errors = errors();
        driver.get("about:blank");
        return errors;
    }

    private List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Clicks a button that saves a file, and returns the file once the browser has given it its name. */
    Path save(String selector, Path file) {
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior",
                Map.of("behavior", "allow", "downloadPath", String.valueOf(file.getParent())));
        click(selector);
        await(file.toString(), () -> file.toFile().length() > 0);
        return file;
    }

    Object script(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    boolean has(String selector) {
        return !driver.findElements(By.cssSelector(selector)).isEmpty();
    }

    // The page replaces its cells at any time, so each is found and read in one step.
    String text(String selector) {
        return (String) script("return document.querySelector(arguments[0]).innerText", selector);
    }

    /** The number in a data attribute, or NaN if there is none. */
    double number(String selector, String attribute) {
        String value = (String)
                script("return document.querySelector(arguments[0])?.dataset[arguments[1]]", selector, attribute);
        return value == null || value.isEmpty() ? Double.NaN : Double.parseDouble(value);
    }

    static String cell(String trace, String field) {
        return "#readout tr[data-trace='" + trace + "'] td[data-field=" + field + "]";
    }

    double readout(String trace, String field) {
        return number(cell(trace, field), "value");
    }

    double cursors(String field) {
        return number("#cursors [data-field=" + field + "]", "value");
    }

    double from() {
        return number("#range", "from");
    }

    double to() {
        return number("#range", "to");
    }

    void click(String selector) {
        find(selector).click();
    }

    void type(String selector, String text) {
        find(selector).sendKeys(text, Keys.ENTER);
    }

    void press(CharSequence keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void drag(double from, double to) {
        move(move(new Actions(driver, Duration.ZERO), from).clickAndHold(), to)
                .release()
                .perform();
    }

    void placeCursors(double a, double b) {
        move(move(new Actions(driver, Duration.ZERO), a).click(), b)
                .contextClick()
                .perform();
    }

    /** Moves the pointer to a place in an element, in pixels from its top left corner. */
    void point(String selector, int x, int y) {
        WebElement target = find(selector);
        int left = -target.getSize().getWidth() / 2;
        int top = -target.getSize().getHeight() / 2;
        new Actions(driver, Duration.ZERO)
                .moveToElement(target, left + x, top + y)
                .perform();
    }

    private Actions move(Actions actions, double share) {
        WebElement pane = find(".pane .u-over");
        return actions.moveToElement(
                pane, (int) Math.round((share - 0.5) * pane.getSize().getWidth()), 0);
    }

    /** The places where the upper third of the first pane has colour, as opposed to the greys of grid and text. */
    List<Double> colourNearTop() {
        List<?> places = (List<?>) script("""
                const canvas = document.querySelector(".pane canvas");
                const outer = canvas.getBoundingClientRect();
                const inner = document.querySelector(".pane .u-over").getBoundingClientRect();
                const scale = canvas.width / outer.width;
                const box = [inner.left - outer.left, inner.top - outer.top, inner.width, inner.height / 3];
                const { data, width } = canvas.getContext("2d").getImageData(...box.map((side) => side * scale));
                const xs = new Set();
                for (let i = 0; i < data.length; i += 4) {
                  const rgb = data.subarray(i, i + 3);
                  if (data[i + 3] > 128 && Math.max(...rgb) - Math.min(...rgb) > 80) xs.add((i / 4) % width / width);
                }
                return [...xs];
                """);
        return places.stream().map(place -> ((Number) place).doubleValue()).toList();
    }

    private WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
