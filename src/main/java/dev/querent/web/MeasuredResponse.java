package dev.querent.web;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * An answer that is held back until it is whole, and then sent with its length. HTTP/1.0, which proxies such as nginx
 * speak by default, has no other way to tell the end of a body from a broken connection.
 */
final class MeasuredResponse extends HttpServletResponseWrapper implements Closeable {
    private final Spool body = new Spool();

    MeasuredResponse(HttpServletResponse response) {
        super(response);
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return new ServletOutputStream() {
            @Override
            public void write(int single) {
                body.write(single);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                body.write(bytes, offset, length);
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setWriteListener(WriteListener listener) {
                throw new IllegalStateException("No route writes asynchronously");
            }
        };
    }

    @Override
    public void flushBuffer() {}

    @Override
    public void resetBuffer() {
        try {
            body.discard();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void send() throws IOException {
        if (body.size() > 0) {
            try (InputStream whole = body.open()) {
                setContentLengthLong(body.size());
                whole.transferTo(super.getOutputStream());
            }
        }
    }

    @Override
    public void close() throws IOException {
        body.discard();
    }
}
