package org.semidense.app.desktop;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.semidense.app.run.RunOptions;
import org.semidense.media.FrameSource;
import org.semidense.media.Sources;
import org.semidense.viewer.backend.Shown;

/** Names what is opened, for the window's title and its list of recent inputs. */
final class Subjects {
  private static final AtomicInteger SERIAL = new AtomicInteger();

  private Subjects() {}

  static Shown.Subject of(Path file, int recording) {
    Path whole = file.toAbsolutePath().normalize();
    int names = whole.getNameCount();
    // The folder tells one video.mp4 or map.semidense from another.
    String title = (names > 2 ? whole.subpath(names - 2, names) : whole).toString();
    return new Shown.Subject(SERIAL.incrementAndGet(), title, whole.toString(), recording);
  }

  static Shown.Subject of(RunOptions options, FrameSource source, int recording) {
    if (!options.isDemo() && !Sources.isLive(options.input())) {
      return of(Path.of(options.input()), recording);
    }
    // An address may hold a password or a token, which must not be kept.
    boolean keep = !options.isDemo() && !options.input().matches(".*[@?].*");
    return new Shown.Subject(
        SERIAL.incrementAndGet(), source.name(), keep ? options.input() : "", recording);
  }
}
