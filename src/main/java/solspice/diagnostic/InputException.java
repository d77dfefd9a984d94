package solspice.diagnostic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bad input: one or more errors that the user can correct. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    /** Makes one error. */
    public InputException(@Nullable Place place, String message) {
        this(List.of(new Diagnostic(Severity.ERROR, place, message)));
    }

    /** Carries the given errors. An empty list stands for a fault that is already reported. */
    public InputException(List<Diagnostic> diagnostics) {
        // With no stack trace and nothing suppressed it never changes, so threads can share one that a deck holds.
        super(null, null, false, false);
        this.diagnostics = List.copyOf(diagnostics);
    }

    /** Returns the errors, in the order found. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    @Override
    public String getMessage() {
        return String.join("\n", diagnostics.stream().map(Diagnostic::render).toList());
    }
}
