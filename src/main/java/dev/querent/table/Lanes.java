package dev.querent.table;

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
final class Lanes implements Closeable {
    private static final int BUFFER_BYTES = 4096;

    private final DataOutputStream out;
    private final FileChannel in;
    private final List<Lane> lanes = new ArrayList<>();
    private long written;

    private static final class Lane {
        final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
        long position;
        long entries;
    }

    Lanes(Path file) throws IOException {
        this.in = FileChannel.open(file);
        this.out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16));
    }

    void begin() {
        var lane = new Lane();
        lane.position = written;
        lanes.add(lane);
    }

    void add(byte[] entry) throws IOException {
        out.writeInt(entry.length);
        out.write(entry);
        written += Integer.BYTES + entry.length;
        lanes.get(lanes.size() - 1).entries++;
    }

    /** Null at the lane's end, or if there is no such lane. */
    byte @Nullable [] next(int index) throws IOException {
        if (index >= lanes.size() || lanes.get(index).entries == 0) {
            return null;
        }
        Lane lane = lanes.get(index);
        lane.entries--;
        return read(lane, ByteBuffer.wrap(read(lane, Integer.BYTES)).getInt());
    }

    private byte[] read(Lane lane, int length) throws IOException {
        var bytes = new byte[length];
        for (int done = 0; done < length; ) {
            if (!lane.buffer.hasRemaining()) {
                out.flush();
                if (in.read(lane.buffer.clear(), lane.position) < 0) {
                    throw new EOFException();
                }
                lane.position += lane.buffer.flip().limit();
            }
            int part = Math.min(length - done, lane.buffer.remaining());
            lane.buffer.get(bytes, done, part);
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
