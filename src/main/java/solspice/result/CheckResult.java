package solspice.result;

/**
 * The outcome of a {@code .check} card.
 *
 * @param tolerance relative to the expected value
 * @param reason why it failed, or ""
 */
public record CheckResult(
        String name, double simulated, double expected, double tolerance, boolean passed, Unit unit, String reason) {}
