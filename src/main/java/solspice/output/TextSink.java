package solspice.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Gathers rows of text and writes them in large blocks, as UTF-8. */
final class TextSink {
    private static final int BLOCK = 1 << 16;

    private final StringBuilder text = new StringBuilder();
    private final OutputStream out;

    TextSink(OutputStream out) {
        this.out = out;
    }

    /** Where to append the next row. */
    StringBuilder next() throws IOException {
        if (text.length() >= BLOCK) {
            drain();
        }
        return text;
    }

    void drain() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }
}
