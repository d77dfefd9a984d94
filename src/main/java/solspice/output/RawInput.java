package solspice.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A buffered position in a raw file, where lines of text and binary numbers alternate. */
final class RawInput {
    private static final int LONGEST_LINE = 1 << 16;
    private static final int LONGEST_WORD = 100;

    private final FileChannel channel;
    private final long size;
    private final ByteBuffer buffer;
    private final StringBuilder word = new StringBuilder();
    private Charset charset = StandardCharsets.UTF_8;
    private int characterBytes = 1;
    /** The place in the file of the byte after the buffer's last. */
    private long filled;

    private boolean cutOff;

    private RawInput(FileChannel channel, long size, long position, int bufferBytes) {
        this.channel = channel;
        this.size = size;
        filled = position;
        buffer = ByteBuffer.allocate(bufferBytes).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    }

    /** The start of a file whose text is UTF-8 or UTF-16, with or without a byte order mark. */
    static RawInput of(FileChannel channel) throws IOException {
        RawInput input = new RawInput(channel, channel.size(), 0, 1 << 16);
        int first = input.nextByte();
        int second = input.nextByte();
        int third = input.nextByte();
        boolean bigEndian = first == 0 || (first == 0xFE && second == 0xFF);
        if (bigEndian || second == 0 || (first == 0xFF && second == 0xFE)) {
            input.charset = bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
            input.characterBytes = 2;
            input.seek(first >= 0xFE ? 2 : 0);
        } else {
            input.seek(first == 0xEF && second == 0xBB && third == 0xBF ? 3 : 0);
        }
        return input;
    }

    /** An independent reader of the same file's numbers. */
    RawInput branch(long position, int bufferBytes) {
        return new RawInput(channel, size, position, bufferBytes);
    }

    boolean isWide() {
        return characterBytes == 2;
    }

    long position() {
        return filled - buffer.remaining();
    }

    long remaining() {
        return size - position();
    }

    void seek(long position) {
        filled = position;
        buffer.limit(0);
    }

    /** Tells whether the file ended within the latest line or word. */
    boolean cutOff() {
        return cutOff;
    }

    /** The next line that is not blank, trimmed, or null at the end. An overlong line comes in pieces. */
    @Nullable
    String line() throws IOException {
        int c = skipSeparators(false);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (c >= 0 && c != '\n' && bytes.size() < LONGEST_LINE) {
            if (isWide()) {
                bytes.write(c >> 8);
            }
            bytes.write(c);
            c = nextCharacter();
        }
        cutOff = c < 0;
        return bytes.size() == 0
                ? null
                : bytes.toString(isWide() ? StandardCharsets.UTF_16BE : charset).strip();
    }

    /** The next text between white space or commas, or "" at the end. */
    String word() throws IOException {
        word.setLength(0);
        int c = skipSeparators(true);
        while (c > ' ' && c != ',' && word.length() < LONGEST_WORD) {
            word.append((char) c);
            c = nextCharacter();
        }
        cutOff = c < 0;
        return word.toString();
    }

    /** A little-endian number of four or eight bytes. */
    double number(int bytes) throws IOException {
        if (!has(bytes)) {
            throw new IOException("the file shrank while it was read");
        }
        return bytes == Float.BYTES ? buffer.getFloat() : buffer.getDouble();
    }

    private int skipSeparators(boolean commasToo) throws IOException {
        int c;
        do {
            c = nextCharacter();
        } while (c >= 0 && (c <= ' ' || (commasToo && c == ',')));
        return c;
    }

    private int nextCharacter() throws IOException {
        if (!isWide()) {
            return nextByte();
        }
        if (!has(2)) {
            return -1;
        }
        char c = buffer.getChar();
        return charset.equals(StandardCharsets.UTF_16BE) ? Character.reverseBytes(c) : c;
    }

    private int nextByte() throws IOException {
        return has(1) ? buffer.get() & 0xFF : -1;
    }

    private boolean has(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            int count = channel.read(buffer.compact(), filled);
            buffer.flip();
            if (count < 0) {
                return false;
            }
            filled += count;
        }
        return true;
    }
}
