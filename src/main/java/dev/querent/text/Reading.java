package dev.querent.text;

/**
 * What a cell was taken to mean, and by which rule.
 *
 * @param value the number, the word's position in its list, or 1 for yes and 0 for no
 */
public record Reading(double value, Rule rule) {
    /** From the mildest to the boldest. Where a cell needed several, the boldest is named. */
    public enum Rule {
        AS_WRITTEN("as written"),
        MARKS("without the marks round it"),
        SYNONYM("as a word for yes or no"),
        CAPTION("without its caption"),
        CURRENCY("without its currency"),
        PERCENT("without its percent sign"),
        OUT_OF("as the score before its maximum"),
        SHARE("as a share of 1"),
        VERDICT("as the verdict in a longer text");

        private final String words;

        Rule(String words) {
            this.words = words;
        }

        /** Completes "12 cells were read …". */
        public String words() {
            return words;
        }
    }

    Reading after(Rule earlier) {
        return earlier.compareTo(rule) > 0 ? new Reading(value, earlier) : this;
    }
}
