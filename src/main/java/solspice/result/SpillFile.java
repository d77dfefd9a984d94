package solspice.result;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary file of doubles. It is unlinked as soon as it is open, so it cannot outlive the process. */
final class SpillFile implements AutoCloseable {
    private static final int TRANSFER_DOUBLES = 1 << 15;

    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    private final ByteBuffer transfer =
            ByteBuffer.allocateDirect(TRANSFER_DOUBLES * Double.BYTES).order(ByteOrder.nativeOrder());
    private final DoubleBuffer transferDoubles = transfer.asDoubleBuffer();
    private final FileChannel channel;

    SpillFile() {
        try {
            channel = create(folder);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    // Files.createTempFile would spend tens of milliseconds seeding a SecureRandom.
    private static FileChannel create(Path folder) throws IOException {
        while (true) {
            String name =
                    "solspice-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
            try {
                return FileChannel.open(
                        folder.resolve(name),
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            } catch (FileAlreadyExistsException taken) {
                // Draw another name.
            }
        }
    }

    synchronized void append(double[] values, int count) {
        try {
            for (int done = 0; done < count; done += TRANSFER_DOUBLES) {
                int part = Math.min(TRANSFER_DOUBLES, count - done);
                transferDoubles.put(0, values, done, part);
                transfer.clear().limit(part * Double.BYTES);
                while (transfer.hasRemaining()) {
                    channel.write(transfer);
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Reads {@code count} doubles, the first of which is number {@code first} in the file. */
    synchronized void read(long first, double[] into, int count) {
        try {
            for (int done = 0; done < count; done += TRANSFER_DOUBLES) {
                int part = Math.min(TRANSFER_DOUBLES, count - done);
                transfer.clear().limit(part * Double.BYTES);
                while (transfer.hasRemaining()) {
                    if (channel.read(transfer, (first + done) * Double.BYTES + transfer.position()) < 0) {
                        throw new EOFException("the file ends early");
                    }
                }
                transferDoubles.get(0, into, done, part);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot keep the waveforms in a temporary file in " + folder, cause);
    }
}
