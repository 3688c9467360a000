package dev.querent.text;

/** The form of the ids that clients choose. */
public final class Names {
    public static final String ID = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}";
    public static final String ID_RULE =
            "must be 1 to 64 letters, digits, dots, underscores or hyphens, starting with a letter or a digit";

    /** The form of those that the service makes. */
    public static final String UUID = "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";

    private Names() {}
}
