package org.semidense.media.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avdevice;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.semidense.formats.BadInputException;
import org.semidense.formats.Futures;

/**
 * The cameras of this machine: Video4Linux on Linux, AVFoundation on macOS, DirectShow on Windows.
 */
public final class Webcams {
  private static final Pattern LISTED_BY_AVFOUNDATION =
      Pattern.compile("\\[(\\d{1,3})\\] ([^\\n]+)");
  private static final Pattern LISTED_BY_DIRECTSHOW =
      Pattern.compile("\"(.*)\" \\(.*video.*\\)\\R.*Alternative name \"(.*)\"");
  private static final Pattern MODE_OF_AVFOUNDATION =
      Pattern.compile("(\\d+x\\d+)@\\[[\\d.]+ (\\d+\\.\\d+)\\]fps");
  private static final String UNANSWERED = "Cannot open video device";
  private static final int MAX_LINUX_DEVICES = 256;

  /** Long enough to answer macOS's question whether the camera may be used. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /**
   * A camera.
   *
   * @param number the N of webcam:N
   * @param url what the demuxer calls it
   */
  public record Webcam(int number, String name, String demuxer, String url) {}

  private Webcams() {}

  public static List<Webcam> list() {
    String system = System.getProperty("os.name", "");
    if (system.startsWith("Windows")) {
      return parseDirectShow(listing("dshow", "", "list_devices", "true"));
    }
    return system.startsWith("Mac")
        ? parseAvFoundation(listing("avfoundation", "", "list_devices", "true"))
        : video4Linux(Path.of("/"), Webcams::askForFormats);
  }

  /**
   * Opens a camera in the first way that it accepts.
   *
   * @param size as 1280x720, or empty for 640x480 or else the camera's own
   * @param rate frames a second, or empty for 30 or else the camera's own
   */
  public static Decoder open(int number, Optional<String> size, OptionalDouble rate) {
    List<Webcam> all = list();
    Webcam webcam =
        all.stream()
            .filter(candidate -> candidate.number == number)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is no webcam:"
                            + number
                            + ". "
                            + (all.isEmpty()
                                ? "No camera was found: plug one in."
                                : "Run semidense devices to see which there are.")));
    loadDevices();
    if (!webcam.demuxer.equals("avfoundation")) {
      return openFirst(ways(webcam, size, rate), size.isPresent() || rate.isPresent());
    }
    // AVFoundation waits for its first frame for ever, and asks no watchdog.
    return within(
        PATIENCE,
        number,
        () -> {
          // No camera has this rate, and the refusal lists the modes.
          String modes = listing(webcam.demuxer, webcam.url, "framerate", "0.001");
          return openFirst(
              rate.isPresent() ? ways(webcam, size, rate) : waysAtOwnRates(webcam, size, modes),
              size.isPresent() || rate.isPresent());
        });
  }

  /** Opens on a thread of its own, which is left behind if it does not return in time. */
  static Decoder within(Duration patience, int number, Supplier<Decoder> opening) {
    CompletableFuture<Decoder> opened =
        CompletableFuture.supplyAsync(
            opening,
            job -> {
              Thread thread = new Thread(job, "opening");
              thread.setDaemon(true);
              thread.start();
            });
    return Futures.await(
            opened
                .thenApply(Optional::of)
                .completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS))
        .orElseThrow(
            () ->
                new BadInputException(
                    "webcam:"
                        + number
                        + " sends no frames. Allow the camera in System Settings, under Privacy"
                        + " & Security, and check that its lid is open."));
  }

  /**
   * AVFoundation takes only the top rate of one of the camera's modes, and has no default that
   * works. Rates near 30 come first.
   */
  static List<Address> waysAtOwnRates(Webcam webcam, Optional<String> size, String log) {
    Stream<OptionalDouble> rates =
        MODE_OF_AVFOUNDATION
            .matcher(log)
            .results()
            .filter(mode -> size.orElse(mode.group(1)).equals(mode.group(1)))
            .map(mode -> Double.parseDouble(mode.group(2)))
            .sorted(Comparator.comparingDouble(rate -> Math.abs(rate - 30)))
            .map(OptionalDouble::of);
    return Stream.concat(rates, Stream.of(OptionalDouble.of(30)))
        .flatMap(rate -> ways(webcam, size, rate).stream())
        .distinct()
        .toList();
  }

  private static Decoder openFirst(List<Address> all, boolean chosen) {
    Iterator<Address> ways = all.iterator();
    while (true) {
      try {
        return Decoder.open(ways.next());
      } catch (BadInputException e) {
        if (!ways.hasNext()) {
          throw chosen
              ? new BadInputException(e.getMessage() + " It may lack that size or rate.", e)
              : e;
        }
      }
    }
  }

  /**
   * MJPEG comes first, as USB 2 cannot carry raw 720p at full rate. AVFoundation hides that choice.
   */
  static List<Address> ways(Webcam webcam, Optional<String> size, OptionalDouble rate) {
    boolean mac = webcam.demuxer.equals("avfoundation");
    Map<String, String> chosen = new TreeMap<>();
    // DirectShow's default buffer holds less than one raw frame of 1080p.
    chosen.put("rtbufsize", "64M");

    size.ifPresent(value -> chosen.put("video_size", value));
    rate.ifPresent(value -> chosen.put("framerate", Double.toString(value)));
    Map<String, String> preferred = new TreeMap<>(chosen);
    preferred.putIfAbsent("video_size", "640x480");
    preferred.putIfAbsent("framerate", "30");
    List<Address> ways = new ArrayList<>();
    for (Map<String, String> options : List.of(preferred, chosen)) {
      for (boolean compressed : mac ? List.of(false) : List.of(true, false)) {
        ways.add(
            new Address(
                "webcam:" + webcam.number,
                Address.Kind.LIVE,
                webcam.url,
                webcam.demuxer,
                options,
                compressed));
      }
    }
    return ways.stream().distinct().toList();
  }

  /**
   * The nodes that offer a format to capture in. Others carry metadata, or are codecs. Of those
   * that cannot be asked, each device's first node is taken.
   *
   * @param formats gives FFmpeg's log of a node's formats
   */
  static List<Webcam> video4Linux(Path root, Function<Path, String> formats) {
    List<Webcam> found = new ArrayList<>();
    for (int number = 0; number < MAX_LINUX_DEVICES; number++) {
      Path device = root.resolve("dev/video" + number);
      Path facts = root.resolve("sys/class/video4linux/video" + number);
      if (!Files.exists(device)) {
        continue;
      }
      String log = formats.apply(device);
      if (log.contains(UNANSWERED)
          ? fact(facts.resolve("index"), "0").equals("0")
          : log.matches("(?s).*(Raw|Compressed) *:.*")) {
        found.add(
            new Webcam(number, fact(facts.resolve("name"), "Camera"), "v4l2", device.toString()));
      }
    }
    return found;
  }

  private static String askForFormats(Path device) {
    try {
      return listing("v4l2", device.toString(), "list_formats", "all");
    } catch (BadInputException noLibrary) {
      return UNANSWERED;
    }
  }

  private static String fact(Path file, String otherwise) {
    try {
      return Files.readString(file).strip();
    } catch (IOException e) {
      return otherwise;
    }
  }

  /**
   * The demuxer writes its devices or modes to the log, and then fails to open. FFmpeg's call for a
   * list is missing in AVFoundation, and fails in DirectShow on a machine without a microphone.
   */
  private static String listing(String demuxer, String url, String option, String value) {
    loadDevices();
    return Ffmpeg.logOf(
        () -> {
          AVFormatContext context = new AVFormatContext(null);
          AVDictionary options = Ffmpeg.dictionary(Map.of(option, value));
          avformat.avformat_open_input(
              context, url, avformat.av_find_input_format(demuxer), options);
          avutil.av_dict_free(options);
          avformat.avformat_close_input(context);
        });
  }

  static List<Webcam> parseAvFoundation(String log) {
    return LISTED_BY_AVFOUNDATION
        .matcher(log.split("AVFoundation audio devices", 2)[0])
        .results()
        .filter(line -> !line.group(2).startsWith("Capture screen"))
        .map(
            line ->
                new Webcam(
                    Integer.parseInt(line.group(1)),
                    line.group(2).strip(),
                    "avfoundation",
                    line.group(1) + ":none"))
        .toList();
  }

  /** The alternative name is unique, where two cameras of one model share the first. */
  static List<Webcam> parseDirectShow(String log) {
    List<Webcam> found = new ArrayList<>();
    Matcher device = LISTED_BY_DIRECTSHOW.matcher(log);
    while (device.find()) {
      found.add(new Webcam(found.size(), device.group(1), "dshow", "video=" + device.group(2)));
    }
    return found;
  }

  private static void loadDevices() {
    Ffmpeg.load();
    try {
      avdevice.avdevice_register_all();
    } catch (LinkageError e) {
      throw new BadInputException(
          "Webcams need FFmpeg's device library, which does not load: "
              + e.getMessage()
              + ". On Linux, install libpulse0, libasound2 and libxcb-shm0.",
          e);
    }
  }
}
