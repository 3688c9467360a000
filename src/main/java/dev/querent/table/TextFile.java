package dev.querent.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.text.Remedy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file with an encoding in which all of it is known to decode. */
public record TextFile(Path file, Charset charset) {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final char BYTE_ORDER_MARK = 0xfeff;

    /** The user's word counts first, then a mark in the file, then UTF-8, then the content type, then Windows-1252. */
    static TextFile of(Payload payload, @Nullable String encoding) throws IOException {
        Path file = payload.file();
        Charset certain = encoding != null ? named(encoding) : marked(payload);
        if (certain != null) {
            return checked(file, certain);
        }
        byte[] sample = payload.head(SAMPLE_BYTES);
        if (isBinary(sample)) {
            throw Formats.notATable();
        }
        Decoding utf8 = decode(file, UTF_8);
        if (utf8.whole()) {
            return new TextFile(file, UTF_8);
        }
        Charset declared = declared(payload.contentType());
        if (declared != null) {
            return checked(file, declared);
        }
        if (utf8.beyondAscii() || !looksWestern(file)) {
            throw undecodable(utf8.line(), "UTF-8, and the file does not look like Windows-1252");
        }
        return checked(file, WINDOWS_1252);
    }

    public Reader open() throws IOException {
        var reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset), 1 << 16);
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        return reader;
    }

    private static TextFile checked(Path file, Charset charset) throws IOException {
        Decoding decoding = decode(file, charset);
        if (!decoding.whole()) {
            throw undecodable(decoding.line(), charset.name());
        }
        return new TextFile(file, charset);
    }

    private static TableException undecodable(int line, String what) {
        return TableException.at(
                        TableException.Kind.UNREADABLE, line, "this line is not " + what + ". Save the file as UTF-8.")
                .mendedBy(
                        "encoding_in_doubt",
                        Remedy.of("encoding", "Or name its encoding, as in encoding=windows-1251."));
    }

    private static Charset named(String encoding) {
        try {
            return Charset.forName(encoding.strip());
        } catch (IllegalArgumentException e) {
            throw TableException.invalid("encoding '" + Cells.abbreviate(encoding)
                    + "' is not known. Give a name such as utf-8, windows-1252 or shift_jis.");
        }
    }

    /** Clients say UTF-8 or Latin-1 by default, whatever they send, so only another name tells us anything. */
    private static @Nullable Charset declared(String contentType) {
        String name = Payload.parameter(contentType, "charset");
        Charset charset = name == null ? UTF_8 : named(name);
        return charset.equals(UTF_8) || charset.equals(ISO_8859_1) ? null : charset;
    }

    private static @Nullable Charset marked(Payload payload) throws IOException {
        if (payload.startsWith(0xef, 0xbb, 0xbf)) {
            return UTF_8;
        } else if (payload.startsWith(0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (payload.startsWith(0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        } else if (payload.startsWith(0xff, 0xfe)) {
            return UTF_16LE;
        } else if (payload.startsWith(0xfe, 0xff)) {
            return UTF_16BE;
        }
        // With no mark, UTF-16 shows in the zero that it puts beside each ASCII character.
        byte[] head = payload.head(64);
        var zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        int enough = Math.max(2, head.length / 4);
        return zeros[1] >= enough && zeros[0] == 0 ? UTF_16LE : zeros[0] >= enough && zeros[1] == 0 ? UTF_16BE : null;
    }

    private static boolean isBinary(byte[] sample) {
        int controls = 0;
        for (byte b : sample) {
            controls += b >= 0 && b < ' ' && b != '\t' && b != '\n' && b != '\r' ? 1 : 0;
        }
        return controls > 4 && controls > sample.length / 20;
    }

    /**
     * Western languages put accents here and there; Cyrillic, Greek and Asian code pages give runs of high bytes. UTF-8
     * with a stray byte shows in the pairs that start its accented letters and its dashes and quotes.
     */
    private static boolean looksWestern(Path file) throws IOException {
        long high = 0;
        long inRuns = 0;
        int run = 0;
        int previous = 0;
        try (InputStream in = Files.newInputStream(file)) {
            var buffer = new byte[SAMPLE_BYTES];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    int current = buffer[i] & 0xff;
                    if ((previous == 0xc3 && (current & 0xc0) == 0x80) || (previous == 0xe2 && current == 0x80)) {
                        return false;
                    }
                    previous = current;
                    run = buffer[i] < 0 ? run + 1 : 0;
                    high += run > 0 ? 1 : 0;
                    inRuns += run == 3 ? 3 : run > 3 ? 1 : 0;
                }
            }
        }
        return inRuns * 2 <= high;
    }

    /** How far a file decodes: to its end, or to this line, with or without having met more than ASCII. */
    private record Decoding(boolean whole, int line, boolean beyondAscii) {}

    private static Decoding decode(Path file, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(SAMPLE_BYTES);
        CharBuffer chars = CharBuffer.allocate(2 * SAMPLE_BYTES);
        int line = 1;
        int bits = 0;
        try (FileChannel channel = FileChannel.open(file)) {
            for (boolean end = false; !end; bytes.compact()) {
                end = channel.read(bytes) < 0;
                CoderResult result = decoder.decode(bytes.flip(), chars.clear(), end);
                char[] decoded = chars.array();
                for (int i = chars.position() - 1; i >= 0; i--) {
                    line += decoded[i] == '\n' ? 1 : 0;
                    bits |= decoded[i];
                }
                if (result.isError()) {
                    return new Decoding(false, line, bits > 0x7f);
                }
            }
        }
        return new Decoding(true, line, bits > 0x7f);
    }
}
