package org.semidense.media;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What makes up a recording, besides the input that names it.
 *
 * @param laterParts the files in which it goes on, in order
 * @param topic a bag's images
 * @param imuTopic a bag's IMU
 */
public record InputChoice(
    List<Path> laterParts, Optional<String> topic, Optional<String> imuTopic) {
  public static final InputChoice NONE =
      new InputChoice(List.of(), Optional.empty(), Optional.empty());

  public InputChoice withLaterParts(List<Path> files) {
    return new InputChoice(files, topic, imuTopic);
  }

  public InputChoice withTopic(String name) {
    return new InputChoice(laterParts, Optional.of(name), imuTopic);
  }
}
