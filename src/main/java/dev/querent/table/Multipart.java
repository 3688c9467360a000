package dev.querent.table;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tomcat.util.http.fileupload.MultipartStream;

/** Takes the file out of a {@code multipart/form-data} body. */
final class Multipart {
    private static final Pattern CONTENT_TYPE = Pattern.compile("(?im)^content-type:\\s*(.*)$");

    private Multipart() {}

    /** Copies the only part and returns its content type, which may be empty. */
    static String extract(Path body, String contentType, Path to) throws IOException {
        String boundary = Payload.parameter(contentType, "boundary");
        if (boundary == null) {
            throw TableException.unreadable("The multipart content type has no boundary. Let the client set the header.");
        }
        try (InputStream in = Files.newInputStream(body);
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(to), 1 << 16)) {
            var parts = new MultipartStream(in, boundary.getBytes(StandardCharsets.ISO_8859_1), 1 << 16, null);
            if (!parts.skipPreamble()) {
                throw TableException.unreadable("The multipart body has no part. Attach the file: curl -F file=@items.csv");
            }
            Matcher type = CONTENT_TYPE.matcher(parts.readHeaders());
            parts.readBodyData(out);
            if (parts.readBoundary()) {
                // A form field such as dryRun must not be passed over in silence.
                throw TableException.invalid("The multipart body has several parts. Send one file, with options in the URL.");
            }
            return type.find() ? type.group(1) : "";
        } catch (MultipartStream.MalformedStreamException
                | org.apache.tomcat.util.http.fileupload.impl.FileUploadIOException
                | IllegalArgumentException e) {
            throw TableException.unreadable("The multipart body is damaged or cut short. Send the file again.");
        }
    }
}
