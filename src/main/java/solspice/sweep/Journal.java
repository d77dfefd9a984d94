package solspice.sweep;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import solspice.diagnostic.InputException;
import solspice.result.Row;
import solspice.result.RowCodec;

/**
 * The finished points of a sweep, in a file that a later run continues from. Four lines of text give the format's
 * version and what the sweep depends on. Each record is then a length, a CRC-32 and a row in {@link RowCodec}'s form.
 */
public final class Journal implements AutoCloseable {
    private static final String MAGIC = "solspice resume ";
    private static final int VERSION = 1;
    private static final int PREFIX_BYTES = 2 * Integer.BYTES;
    /** What a difference in each line of the header means. */
    private static final List<String> DIFFERENCES = List.of(
            "by a version of solspice with another format",
            "before the deck, or a file that it reads, was changed",
            "with other -p values",
            "with another --seed");

    private final Path path;
    private final FileChannel channel;
    private final BitSet recorded = new BitSet();
    private long firstRecord;

    private Journal(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    /** Creates the file, or opens it if it belongs to this sweep. A record that was cut short is dropped. */
    public static Journal open(Path path, PointRunner runner) throws IOException {
        List<String> header = header(runner);
        FileChannel channel =
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            Journal journal = new Journal(path, channel);
            journal.lock();
            journal.start(header);
            channel.truncate(journal.read(row -> journal.recorded.set(row.index())));
            return journal;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static List<String> header(PointRunner runner) throws IOException {
        MessageDigest files = sha256();
        for (Path file : runner.files()) {
            files.update(sha256().digest(Files.readAllBytes(file)));
        }
        MessageDigest overrides = sha256();
        for (Map.Entry<String, Double> each : new TreeMap<>(runner.job().overrides()).entrySet()) {
            overrides.update(bytes(each.getKey() + "=" + Double.toHexString(each.getValue()) + "\n"));
        }
        return List.of(
                MAGIC + VERSION,
                "files " + HexFormat.of().formatHex(files.digest()),
                "overrides " + HexFormat.of().formatHex(overrides.digest()),
                "seed " + runner.job().seed());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private void lock() throws IOException {
        boolean locked;
        try {
            locked = channel.tryLock() != null;
        } catch (OverlappingFileLockException heldHere) {
            locked = false;
        }
        if (!locked) {
            throw new InputException(null, "another sweep is using '" + path + "'. Wait for it, or name another file");
        }
    }

    private void start(List<String> header) throws IOException {
        String expected = String.join("\n", header) + "\n";
        firstRecord = expected.length();
        String found =
                new String(Channels.newInputStream(channel).readNBytes(expected.length()), StandardCharsets.ISO_8859_1);
        if (expected.startsWith(found)) {
            write(ByteBuffer.wrap(bytes(expected.substring(found.length()))));
            return;
        }
        if (!found.startsWith(MAGIC)) {
            throw new InputException(null, "'" + path + "' is not a resume file, and would be lost. Name another file");
        }
        String[] lines = found.split("\n", -1);
        int line = 0;
        while (line < header.size() - 1 && lines[line].equals(header.get(line))) {
            line++;
        }
        throw new InputException(
                null,
                "'" + path + "' was written " + DIFFERENCES.get(line)
                        + ", so its points do not belong to this sweep. Delete it to start again, or "
                        + "name another file");
    }

    /** Reads the records up to the first that is not whole, and returns where that one starts. */
    private long read(Consumer<Row> rows) throws IOException {
        long end = firstRecord;
        long size = channel.size();
        DataInputStream in =
                new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel.position(end))));
        while (size - end >= PREFIX_BYTES) {
            int length = in.readInt();
            int checksum = in.readInt();
            if (length <= 0 || length > size - end - PREFIX_BYTES) {
                break;
            }
            byte[] row = in.readNBytes(length);
            if (checksum(row) != checksum) {
                break;
            }
            rows.accept(RowCodec.decode(row));
            end += PREFIX_BYTES + length;
        }
        return end;
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    /** The number of points that the file holds. */
    public int size() {
        return recorded.cardinality();
    }

    void replay(Consumer<Row> rows) {
        try {
            read(rows);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read '" + path + "'", e);
        }
    }

    /** Hands the row to the operating system at once, so that it outlives a killed process. */
    void append(Row row) {
        if (recorded.get(row.index())) {
            return;
        }
        byte[] bytes = RowCodec.encode(row);
        ByteBuffer record = ByteBuffer.allocate(PREFIX_BYTES + bytes.length);
        try {
            write(record.putInt(bytes.length).putInt(checksum(bytes)).put(bytes).flip());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write '" + path + "'", e);
        }
        recorded.set(row.index());
    }

    private void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes, channel.size());
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write '" + path + "'", e);
        }
    }
}
