package solspice.diagnostic;

/** How much a message matters. Only an error stops a run. */
public enum Severity {
    NOTE,
    WARNING,
    ERROR
}
