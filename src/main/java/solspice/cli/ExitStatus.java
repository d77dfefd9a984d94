package solspice.cli;

/** What the process tells its caller. */
enum ExitStatus {
    SUCCESS(0),
    CHECK_FAILED(1),
    BAD_INPUT(2),
    FAILED(3);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }
}
