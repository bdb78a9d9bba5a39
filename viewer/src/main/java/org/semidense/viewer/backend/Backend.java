package org.semidense.viewer.backend;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.Vec3;

/**
 * The program behind the window. All but {@link #webcams} are called on the window's thread and
 * must return at once. Outcomes and errors come back as notices.
 */
public interface Backend {
  /** What to draw now. Parts that have not changed keep their identity. */
  Shown shown();

  /** The oldest notice that has not been handed over yet. */
  Optional<Notice> nextNotice();

  /** Saves the present run, and opens a video, folder, URL, saved map, trajectory or "demo". */
  void open(String input);

  /** The same for files that belong together, in any order: the parts of a recording, or paths. */
  void openTogether(List<String> files);

  /** The frames of an input that is mapped with choices: not of a map, a camera or the demo. */
  Optional<SeekableInput> footageOf(String input);

  /** Saves the present run, and maps an input that has {@link #footageOf}. */
  void open(String input, RunChoices choices);

  /** The frames of the last recording of what is open, if they can be read again. */
  Optional<SeekableInput> footage();

  /** The cameras of this machine. May be slow, so it is called on another thread. */
  List<Webcam> webcams();

  /** Opens a camera in this mode, or with null in one of the program's choice. */
  void openWebcam(Webcam webcam, Webcam.@Nullable Mode mode);

  /** Maps the present input again with this calibration file. */
  void useCalibration(Path file);

  void setPaused(boolean paused);

  /** Pauses, and lets one more frame through. */
  void step();

  void restart();

  /** Ends the input here, refines the map and saves it. */
  void finish();

  /** Chooses between the video's own pace and full speed. */
  void setPaced(boolean paced);

  void dumpGraph();

  void save();

  void export(Export what, Path target);

  /** Saves and opens a copy in which two points of this map's world are so many metres apart. */
  void setScale(int map, Vec3 from, Vec3 to, double metres);

  /** Saves a picture, given as 0xRRGGBB row by row from the top. */
  void saveScreenshot(int width, int height, int[] rgb);
}
