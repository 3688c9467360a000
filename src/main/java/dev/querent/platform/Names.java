package dev.querent.platform;

/** The form of the ids that clients choose. */
public final class Names {
    public static final String ID = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}";
    public static final String ID_RULE =
            "must be 1 to 64 letters, digits, dots, underscores or hyphens, starting with a letter or a digit";

    private Names() {}
}
