package org.semidense.media.ffmpeg;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;

/** Loads FFmpeg, and keeps its log off the terminal. */
public final class Ffmpeg {
  private static final ThreadLocal<StringBuilder> LOG = new ThreadLocal<>();
  private static final int MAX_LOG_LENGTH = 1 << 16;

  /** Native code holds on to the callback, so it must never be collected. */
  private static @Nullable LogCallback listener;

  private static @Nullable String failure;

  private Ffmpeg() {}

  /** Loads what reading files takes. Scaling and devices are loaded when they are first used. */
  public static synchronized void load() {
    try {
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
      avformat.avformat_version();
    } catch (LinkageError e) {
      // A class fails with its cause once, and ever after with less to say.
      failure = failure == null ? whyNotLoaded(e, System.getProperty("os.name")) : failure;
      throw new BadInputException(failure, e);
    }
  }

  /** The system's own words are in the last cause. */
  static String whyNotLoaded(Throwable fault, String system) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String words = String.valueOf(root.getMessage());
    String needs =
        system.startsWith("Mac")
            ? "It needs macOS 15 or later. "
            : system.startsWith("Linux")
                ? "It needs glibc 2.35 or later, as in Debian 12 and Ubuntu 22.04, and on arm64 the"
                    + " packages libva2, libva-drm2 and libdrm2. "
                : "";
    boolean tooOld = words.matches("(?s).*(GLIBC|libva|libdrm|built for macOS).*");
    return ("The video decoder (FFmpeg) does not load on this system: " + words + ". " + needs)
        + (tooOld
            ? ""
            : "Its files are unpacked to .javacpp in the home folder, which must be writable.");
  }

  /**
   * What FFmpeg logs on this thread during the action. Some facts are to be had in no other way.
   */
  static synchronized String logOf(Runnable action) {
    if (listener == null) {
      listener =
          new LogCallback() {
            @Override
            public void call(int level, BytePointer message) {
              StringBuilder log = LOG.get();
              if (log != null && log.length() < MAX_LOG_LENGTH) {
                log.append(message.getString(StandardCharsets.UTF_8));
              }
            }
          };
      avutil.setLogCallback(listener);
    }
    StringBuilder log = new StringBuilder();
    LOG.set(log);
    avutil.av_log_set_level(avutil.AV_LOG_INFO);
    try {
      action.run();
      return log.toString();
    } finally {
      avutil.av_log_set_level(avutil.AV_LOG_QUIET);
      LOG.remove();
    }
  }

  /** FFmpeg's words for an error code. */
  static String describe(int code) {
    byte[] text = new byte[256];
    avutil.av_strerror(code, text, text.length);
    return new String(text, StandardCharsets.UTF_8).trim();
  }

  /** The caller frees it. */
  static AVDictionary dictionary(Map<String, String> options) {
    AVDictionary dictionary = new AVDictionary(null);
    options.forEach((key, value) -> avutil.av_dict_set(dictionary, key, value, 0));
    return dictionary;
  }

  /** The value of the first entry whose key, in lower case, contains the text. */
  static Optional<String> lookUp(@Nullable AVDictionary dictionary, String part) {
    for (AVDictionaryEntry entry = avutil.av_dict_iterate(dictionary, null);
        entry != null;
        entry = avutil.av_dict_iterate(dictionary, entry)) {
      if (entry.key().getString().toLowerCase(Locale.ROOT).contains(part)) {
        return Optional.of(entry.value().getString().strip());
      }
    }
    return Optional.empty();
  }
}
