package dev.querent.integration.tool;

import dev.querent.text.EnumWords;

/** The platforms that a study can be linked to. */
public enum ToolName {
    LABEL_STUDIO,
    ARGILLA;

    /** The name in a route. */
    public String path() {
        return EnumWords.of(this).replace('_', '-');
    }

    /** Platforms number their users alike, so an annotator's name says where it is from. */
    public String annotator(String user) {
        return EnumWords.of(this) + ":" + (user.isEmpty() ? "unknown" : user);
    }
}
