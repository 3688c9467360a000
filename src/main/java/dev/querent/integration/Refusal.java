package dev.querent.integration;

/** Why an answer on a platform cannot be used. */
record Refusal(String itemId, String annotator, String message) {}
