package solspice;

import java.util.List;
import java.util.stream.Collectors;
import solspice.diagnostic.Diagnostic;
import solspice.diagnostic.Severity;

/** A deck is wrong, or cannot be read. The message gives the file, line, column and cause of each error. */
public final class DeckException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DeckException(List<Diagnostic> messages) {
        super(messages.stream()
                .filter(message -> message.severity() == Severity.ERROR)
                .map(Diagnostic::render)
                .collect(Collectors.joining("\n")));
    }
}
