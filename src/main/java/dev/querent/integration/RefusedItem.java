package dev.querent.integration;

/** An item whose task a platform will not take, with the platform's reason. */
record RefusedItem(String itemId, String message) {}
