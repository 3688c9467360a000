package dev.querent.table.json;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sequences of byte strings in one file, written one after another and then read side by side. */
final class ColumnSpool implements Closeable {
    private static final int BUFFER_BYTES = 4096;

    private final DataOutputStream out;
    private final FileChannel in;
    private final List<SpooledColumn> spooled = new ArrayList<>();
    private long written;

    private static final class SpooledColumn {
        final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
        long position;
        long entries;
    }

    ColumnSpool(Path file) throws IOException {
        this.in = FileChannel.open(file);
        this.out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16));
    }

    void begin() {
        var column = new SpooledColumn();
        column.position = written;
        spooled.add(column);
    }

    void add(byte[] entry) throws IOException {
        out.writeInt(entry.length);
        out.write(entry);
        written += Integer.BYTES + entry.length;
        spooled.get(spooled.size() - 1).entries++;
    }

    /** Null at the column's end, or if there is no such column. */
    byte @Nullable [] next(int index) throws IOException {
        if (index >= spooled.size() || spooled.get(index).entries == 0) {
            return null;
        }
        SpooledColumn column = spooled.get(index);
        column.entries--;
        return read(column, ByteBuffer.wrap(read(column, Integer.BYTES)).getInt());
    }

    private byte[] read(SpooledColumn column, int length) throws IOException {
        var bytes = new byte[length];
        for (int done = 0; done < length; ) {
            if (!column.buffer.hasRemaining()) {
                out.flush();
                if (in.read(column.buffer.clear(), column.position) < 0) {
                    throw new EOFException();
                }
                column.position += column.buffer.flip().limit();
            }
            int part = Math.min(length - done, column.buffer.remaining());
            column.buffer.get(bytes, done, part);
            done += part;
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        try (in) {
            out.close();
        }
    }
}
