package dev.querent.pool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Streams rows in the binary format of {@code COPY}, which spares the server all parsing. */
final class BinaryCopy implements AutoCloseable {
    private static final byte[] SIGNATURE = "PGCOPY\n\377\r\n\0".getBytes(StandardCharsets.ISO_8859_1);
    private static final int TEXT_OID = 25;
    private static final int BATCH_BYTES = 1 << 16;

    private final CopyIn copy;
    private ByteBuffer buffer = ByteBuffer.allocate(2 * BATCH_BYTES);

    /** A failure of the database, carried out of a walk over a file. */
    static final class Broken extends RuntimeException {
        Broken(SQLException cause) {
            super(cause);
        }
    }

    /** @param target a table with its list of columns */
    BinaryCopy(Connection connection, String target) throws SQLException {
        copy = connection
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn("copy " + target + " from stdin (format binary)");
        buffer.put(SIGNATURE).putInt(0).putInt(0);
    }

    BinaryCopy row(int fields) {
        if (buffer.position() >= BATCH_BYTES) {
            try {
                send();
            } catch (SQLException e) {
                throw new Broken(e);
            }
        }
        room(Short.BYTES).putShort((short) fields);
        return this;
    }

    BinaryCopy bigint(long value) {
        room(Integer.BYTES + Long.BYTES).putInt(Long.BYTES).putLong(value);
        return this;
    }

    BinaryCopy integer(int value) {
        room(2 * Integer.BYTES).putInt(Integer.BYTES).putInt(value);
        return this;
    }

    BinaryCopy text(@Nullable String value) {
        if (value == null) {
            room(Integer.BYTES).putInt(-1);
        } else {
            byte[] bytes = value.getBytes(UTF_8);
            room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
        }
        return this;
    }

    void textArray(@Nullable String[] values) {
        int start = room(6 * Integer.BYTES).position();
        // The field's length, filled in below; the dimensions; a flag that the server works out for itself; the type.
        buffer.putInt(0).putInt(values.length == 0 ? 0 : 1).putInt(0).putInt(TEXT_OID);
        if (values.length > 0) {
            buffer.putInt(values.length).putInt(1);
        }
        for (String value : values) {
            text(value);
        }
        buffer.putInt(start, buffer.position() - start - Integer.BYTES);
    }

    void finish() throws SQLException {
        room(Short.BYTES).putShort((short) -1);
        send();
        copy.endCopy();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer =
                    ByteBuffer.allocate(buffer.position() + bytes + BATCH_BYTES).put(buffer.flip());
        }
        return buffer;
    }

    private void send() throws SQLException {
        copy.writeToCopy(buffer.array(), 0, buffer.position());
        buffer.clear();
    }

    /** Frees the connection if the copy did not finish. */
    @Override
    public void close() throws SQLException {
        if (copy.isActive()) {
            copy.cancelCopy();
        }
    }
}
