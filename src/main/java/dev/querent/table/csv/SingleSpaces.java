package dev.querent.table.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/** Text in which each run of spaces and tabs between cells is one space. Those at a line's ends go, and those in quotes stay. */
final class SingleSpaces extends Reader {
    private final BufferedReader text;
    private boolean quoted;
    private boolean lineStarted;
    private int previous = ' ';
    private int held = -1;

    SingleSpaces(Reader text) {
        this.text = new BufferedReader(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = 0;
        for (int next; count < length && (next = next()) >= 0; count++) {
            buffer[offset + count] = (char) next;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    private int next() throws IOException {
        int next = held >= 0 ? held : text.read();
        held = -1;
        boolean parted = false;
        for (; !quoted && (next == ' ' || next == '\t'); next = text.read()) {
            parted = lineStarted;
        }
        boolean endsLine = next == '\n' || next == '\r';
        if (parted && !endsLine && next >= 0) {
            held = next;
            next = ' ';
        } else if (next == '"' && (quoted || !lineStarted || previous == ' ' || previous == '"')) {
            quoted = !quoted;
        }
        lineStarted = quoted || !endsLine;
        previous = next;
        return next;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
