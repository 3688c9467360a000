package dev.querent.table;

import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The file inside a request body, once any gzip or zip is off. */
public final class Payload implements AutoCloseable {
    /** A {@code .gz} file may be compressed once more on its way. */
    private static final int MAX_LAYERS = 2;

    private final List<Path> copies = new ArrayList<>();
    private final String contentType;
    private final List<UploadWarning> warnings = new ArrayList<>();
    private Path file;
    private boolean gzip;

    /** Takes what was packed, as the payload's next file. */
    interface Inflating {
        void copy(InputStream in) throws IOException;
    }

    private Payload(Path file, String contentType) {
        this.file = file;
        this.contentType = contentType;
    }

    /** Throws a {@link TableException} if the packing is broken or hides too much. */
    public static Payload unwrap(Path file, @Nullable String contentType, TableLimits limits) {
        var payload = new Payload(file, requireNonNullElse(contentType, ""));
        try {
            payload.peel(limits);
            return payload;
        } catch (IOException e) {
            payload.close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            payload.close();
            throw e;
        }
    }

    private void peel(TableLimits limits) throws IOException {
        long size = Files.size(file);
        if (size > limits.maxBytes()) {
            throw TableException.tooLarge("The file is larger than " + limits.maxBytes() + " bytes. Send it in parts.");
        }
        long maxBytes = limits.maxInflatedBytes(size);
        for (boolean packed = true; packed; ) {
            packed = startsWith(0x1f, 0x8b) ? gunzip(maxBytes) : startsWith('P', 'K', 3, 4) && unzip(maxBytes);
        }
    }

    private boolean gunzip(long maxBytes) throws IOException {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(packed, 1 << 16)) {
            inflate(in, maxBytes);
        } catch (ZipException | EOFException e) {
            throw TableException.unreadable("The gzip data is damaged or cut short. Send the file again.");
        }
        gzip = true;
        return true;
    }

    private boolean unzip(long maxBytes) throws IOException {
        try {
            List<String> others = ZipArchive.unpack(file, in -> inflate(in, maxBytes));
            if (others != null && !others.isEmpty()) {
                warnings.add(new UploadWarning(
                        "files_passed_over", "The zip archive's " + Cells.list(others) + " was not read."));
            }
            return others != null;
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            if (String.valueOf(e.getMessage()).contains("compression method")) {
                throw TableException.unreadable(
                        "The zip archive is packed by a method that Querent does not read, such as bzip2 or LZMA. Send the table itself, as gzip, or in an ordinary zip.");
            }
            throw TableException.unreadable("The .xlsx or zip file is damaged, cut short, or has a password. "
                    + "Save it again with none, or send the table as CSV.");
        }
    }

    private void inflate(InputStream in, long maxBytes) throws IOException {
        if (copies.size() == MAX_LAYERS) {
            throw TableException.unreadable("The file is packed several times over. Send it plain, or as one gzip.");
        }
        file = scratchFile();
        try (OutputStream out = Files.newOutputStream(file)) {
            var buffer = new byte[1 << 16];
            long total = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                total += read;
                if (total > maxBytes) {
                    throw inflatesTooFar(maxBytes);
                }
                out.write(buffer, 0, read);
            }
        }
    }

    /** An empty file, which is removed with the payload. */
    public Path scratchFile() throws IOException {
        Path scratch = Files.createTempFile("querent-", ".table");
        copies.add(scratch);
        return scratch;
    }

    public static TableException inflatesTooFar(long maxBytes) {
        return TableException.tooLarge("The file unpacks to more than " + maxBytes
                + " bytes, the limit for one of its size. Send it as plain CSV, or in parts.");
    }

    /** The file as text, in the encoding given or detected, without a byte-order mark. The caller closes it. */
    public Reader text(@Nullable String encoding) throws IOException {
        return TextFile.of(this, encoding).open();
    }

    boolean startsWith(int... magic) throws IOException {
        byte[] head = head(magic.length);
        return head.length == magic.length
                && IntStream.range(0, magic.length).allMatch(i -> head[i] == (byte) magic[i]);
    }

    byte[] head(int length) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(length);
        }
    }

    Path file() {
        return file;
    }

    boolean gzip() {
        return gzip;
    }

    List<UploadWarning> warnings() {
        return warnings;
    }

    String contentType() {
        return contentType;
    }

    /** The value of one of a content type's parameters. */
    static @Nullable String parameter(String contentType, String name) {
        Matcher matcher = Pattern.compile("(?i);\\s*" + name + "=(?:\"([^\"]*)\"|([^;\\s]+))")
                .matcher(contentType);
        return !matcher.find() ? null : matcher.group(1) != null ? matcher.group(1) : matcher.group(2);
    }

    @Override
    public void close() {
        for (Path copy : copies) {
            try {
                Files.deleteIfExists(copy);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
