package org.semidense.app.desktop;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.viewer.backend.SeekableInput;
import org.semidense.viewer.backend.Shown;

/** Something that is open in the window. */
interface Session {
  /** Cheap, since the window asks many times a second. */
  Shown shown();

  /** The map as it stands, if there is one. */
  Optional<SavedMap> saved();

  /** Where that map is or will be saved. */
  Path mapFile();

  /** The frames of its last recording, if they can be read again. */
  Optional<SeekableInput> footage();

  /** Where graph dumps and screenshots go. */
  Path folder();

  /** The files that it reads, which no export may change. */
  List<Path> inputs();
}
