package org.semidense.media;

import java.util.function.Consumer;

/** Tells of the images of an input that are left out: why for the first few, and then how many. */
final class LeftOut {
  private static final int MAX_NOTES = 5;

  private final String input;
  private final Consumer<String> notes;
  private int count;

  LeftOut(String input, Consumer<String> notes) {
    this.input = input;
    this.notes = notes;
  }

  void add(String cause) {
    if (++count <= MAX_NOTES) {
      notes.accept(cause + " It is left out.");
    }
  }

  /** At the end of the input. */
  void sumUp() {
    if (count > MAX_NOTES) {
      notes.accept(count + " images of " + input + " were left out in all.");
      count = 0;
    }
  }
}
