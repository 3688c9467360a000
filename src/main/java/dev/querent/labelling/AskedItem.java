package dev.querent.labelling;

/** An issued item, with its answers so far. */
record AskedItem(int position, int round, String itemId, ItemAnswers answers) {}
