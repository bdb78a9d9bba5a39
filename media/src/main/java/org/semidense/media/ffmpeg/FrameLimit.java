package org.semidense.media.ffmpeg;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.semidense.formats.BadInputException;

/** The limit on a frame's size. */
public final class FrameLimit {
  /** In pixels. */
  static final int MAX_SIDE = 8192;

  private static final Pattern LOGGED_SIZE = Pattern.compile("size:? (\\d{1,10})x(\\d{1,10})");

  private FrameLimit() {}

  public static void check(String name, long width, long height) {
    if (width > MAX_SIDE || height > MAX_SIDE) {
      throw new BadInputException(
          name
              + " has frames of "
              + width
              + "x"
              + height
              + ", and the limit is "
              + MAX_SIDE
              + " pixels a side. Scale it down first.");
    }
  }

  /** A decoder that refuses to allocate a frame tells its size in the log alone. */
  static void checkLog(String name, String log) {
    Matcher size = LOGGED_SIZE.matcher(log);
    while (size.find()) {
      check(name, Long.parseLong(size.group(1)), Long.parseLong(size.group(2)));
    }
  }
}
