package org.semidense.media.bag;

/**
 * A message as it is stored.
 *
 * @param loggedNanos when the recorder received it
 */
record BagMessage(Topic topic, long loggedNanos, byte[] data) {}
