package org.semidense.viewer.backend;

import org.semidense.core.image.InputFrame;

/**
 * An input whose frames can be read in any order. Its methods are slow, and safe from any thread.
 */
public interface SeekableInput {
  /** The first frame's stamp. */
  double start();

  /** About how long it lasts; 0 if that is not known. */
  double seconds();

  /** The frame at this stamp, or the next. Throws an exception with a message for the user. */
  InputFrame at(double timestamp);
}
