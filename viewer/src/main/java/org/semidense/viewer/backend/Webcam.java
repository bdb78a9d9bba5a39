package org.semidense.viewer.backend;

import java.util.List;

/**
 * A camera that can be opened.
 *
 * @param input what opens it, such as {@code webcam:0}
 * @param modes the sizes and rates to offer
 */
public record Webcam(String input, String name, List<Webcam.Mode> modes) {
  /** An image size in pixels, and a rate in frames a second. */
  public record Mode(int width, int height, double rate) {}
}
