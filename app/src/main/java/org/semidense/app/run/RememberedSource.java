package org.semidense.app.run;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;

/** What a map keeps of its input, so that its frames can be read again. */
final class RememberedSource {
  private RememberedSource() {}

  /** Null for the demo, and for a live input that is not recorded. An address is never kept. */
  static Provenance.@Nullable Source of(RunOptions options) {
    SourceOptions flags = options.source();
    if (options.isDemo()) {
      return null;
    } else if (Sources.isLive(options.input())) {
      return flags
          .recording()
          .map(file -> new Provenance.Source(List.of(absolute(file)), "", 0, 0))
          .orElse(null);
    }
    return new Provenance.Source(
        Stream.concat(Stream.of(Path.of(options.input())), flags.choice().laterParts().stream())
            .map(RememberedSource::absolute)
            .toList(),
        flags.choice().topic().orElse(""),
        flags.rate().orElse(0),
        flags.startSeconds());
  }

  private static String absolute(Path file) {
    return file.toAbsolutePath().toString();
  }
}
