package dev.querent.integration.exports;

/** An entry of an export cannot be read. The message names the cause and the cure; the caller adds the row. */
public final class ExportFault extends RuntimeException {
    public ExportFault(String message) {
        super(message, null, true, false);
    }
}
