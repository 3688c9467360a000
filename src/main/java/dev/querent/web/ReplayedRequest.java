package dev.querent.web;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.io.InputStream;

/** A request whose body has already been received, and is read again from there. */
final class ReplayedRequest extends HttpServletRequestWrapper {
    private final Body body;

    ReplayedRequest(HttpServletRequest request, Body body) {
        super(request);
        this.body = body;
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        InputStream source = body.open();
        return new ServletInputStream() {
            private boolean finished;

            @Override
            public int read() throws IOException {
                return noteEnd(source.read());
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return noteEnd(source.read(buffer, offset, length));
            }

            private int noteEnd(int result) {
                finished = result < 0;
                return result;
            }

            @Override
            public boolean isFinished() {
                return finished;
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setReadListener(ReadListener listener) {
                throw new IllegalStateException("No route reads its body asynchronously");
            }

            @Override
            public void close() throws IOException {
                source.close();
            }
        };
    }
}
