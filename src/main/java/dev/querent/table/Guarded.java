package dev.querent.table;

import java.util.concurrent.Callable;

/** Calls into a library that reads a binary format, and turns whatever a damaged file makes it throw into a refusal. */
public final class Guarded {
    private Guarded() {}

    public static <T> T read(String format, Callable<T> reading) {
        try {
            return reading.call();
        } catch (TableException e) {
            throw e;
        } catch (Exception | StackOverflowError | LinkageError e) {
            var refusal = TableException.unreadable("The " + format
                    + " file is damaged, cut short or of a kind that Querent cannot read. Save it again, or as CSV.");
            refusal.initCause(e);
            throw refusal;
        } catch (OutOfMemoryError e) {
            // A length in the file asked for one huge array. That request alone failed, so the heap is sound.
            throw TableException.tooLarge("The " + format + " file needs more memory than there is. Send it as CSV.");
        }
    }
}
