package dev.querent.labelling;

/** An issued item, with its answers so far. */
record AskedItem(int position, int round, String itemId, ItemAnswers answers) {
    AskedItem copy() {
        return new AskedItem(position, round, itemId, answers.copy());
    }
}
