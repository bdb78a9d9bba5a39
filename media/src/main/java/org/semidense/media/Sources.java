package org.semidense.media;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;
import org.semidense.media.bag.Bag;
import org.semidense.media.ffmpeg.Address;
import org.semidense.media.ffmpeg.Decoder;
import org.semidense.media.ffmpeg.Webcams;

/** Opens what the user names as input: a video, a bag, a folder, webcam:N, or a stream's URL. */
public final class Sources {
  private static final String WEBCAM = "webcam:";
  private static final Pattern STREAM =
      Pattern.compile("(https?|rtsps?|rtmps?|srt|tcp|udp|rtp)://.*");

  private Sources() {}

  /** Whether the input is a webcam or a URL, and not a path. Opened, a URL may turn out a file. */
  public static boolean isLive(String input) {
    return input.startsWith(WEBCAM) || STREAM.matcher(input).matches();
  }

  /** What the system calls the input, if it is a webcam. */
  public static Optional<String> deviceName(String input) {
    if (!input.startsWith(WEBCAM)) {
      return Optional.empty();
    }
    int number = webcamNumber(input);
    return Webcams.list().stream()
        .filter(webcam -> webcam.number() == number)
        .map(Webcams.Webcam::name)
        .findFirst();
  }

  /**
   * Opens the input and reads its first frame, so that what is wrong with it shows at once.
   *
   * @param notes takes remarks and warnings, now and while frames are read, from any thread
   */
  public static FrameSource open(String input, SourceOptions options, Consumer<String> notes) {
    if (options.recording().isPresent() && !isLive(input) && !options.replayLive()) {
      throw new BadInputException(
          "--record is for a webcam or a stream, and " + input + " is neither.");
    } else if (options.webcamSize().isPresent() && !input.startsWith(WEBCAM)) {
      String name = isLive(input) ? Address.stream(input).name() : input;
      throw new BadInputException(
          "--size is for a webcam, and " + name + " is none. Leave it out.");
    }
    requireFitting(input, options.choice());
    FrameSource frames = frames(input, options, notes);
    try {
      boolean live = frames.isLive();
      InputFrame first = frames.next();
      if (first == null) {
        throw options.noFramesIn(frames.name());
      }
      byte[] mask = Masks.of(frames, options.mask(), bars(input, options, first, live), notes);
      FrameSource masked = new MaskedSource(frames, first, mask);
      if (!live && !options.replayLive() && options.recording().isEmpty()) {
        return masked;
      }
      Recorder recorder =
          options
              .recording()
              .map(file -> new Recorder(file, frames.width(), frames.height(), notes))
              .orElse(null);
      return new LiveSource(masked, !live, recorder, notes);
    } catch (RuntimeException e) {
      frames.close();
      throw e;
    }
  }

  /** A file is opened again for a longer look. What cannot be read twice is judged by one frame. */
  private static BlackBars bars(
      String input, SourceOptions options, InputFrame first, boolean live) {
    if (!BlackBars.mayBeIn(first.picture())) {
      return BlackBars.NONE;
    } else if (live) {
      Deque<InputFrame> one = new ArrayDeque<>(List.of(first));
      return BlackBars.find(one::poll);
    }
    return lookAhead(input, options, BlackBars::find);
  }

  private static <T> T lookAhead(
      String input, SourceOptions options, Function<Supplier<@Nullable InputFrame>, T> look) {
    try (FrameSource again = frames(input, options, note -> {})) {
      return look.apply(again::next);
    }
  }

  private static FrameSource frames(String input, SourceOptions options, Consumer<String> notes) {
    return OneView.of(
        wholeFrames(input, options, notes), () -> wholeFrames(input, options, note -> {}), notes);
  }

  private static FrameSource wholeFrames(
      String input, SourceOptions options, Consumer<String> notes) {
    if (input.startsWith(WEBCAM)) {
      Decoder decoder = Webcams.open(webcamNumber(input), options.webcamSize(), options.rate());
      return new VideoSource(input, decoder, true, options, notes);
    } else if (isLive(input)) {
      Address address = Address.stream(input);
      SourceOptions.noteUnusedRate(options.rate(), address.name(), notes);
      Decoder decoder = Decoder.open(address);
      return new VideoSource(address.name(), decoder, decoder.isLive(), options, notes);
    }
    List<Path> files = RecordingParts.of(path(input), options.choice().laterParts());
    if (files.isEmpty()) {
      return new FolderSource(path(input), options, notes);
    }
    SourceOptions.noteUnusedRate(options.rate(), input, notes);
    RecordingParts.noteOthers(files, notes);
    return Bag.isBag(files.get(0))
        ? new BagSource(input, files, options, notes)
        : VideoSource.ofFiles(input, files, options, notes);
  }

  /** Files in the order that a person would put them, which is that of a recording's parts. */
  public static List<Path> inOrder(List<Path> files) {
    return ImageFiles.inOrder(files);
  }

  /** The topics that could be mapped, if the input is a bag. */
  public static List<String> pictureTopics(String input, InputChoice choice) {
    List<Path> files = bagFiles(input, choice);
    if (files.isEmpty()) {
      return List.of();
    }
    try (Bag bag = new Bag(input, files)) {
      return bag.pictureTopics();
    }
  }

  private static List<Path> bagFiles(String input, InputChoice choice) {
    List<Path> files =
        isLive(input) ? List.of() : RecordingParts.of(path(input), choice.laterParts());
    return files.stream().filter(Bag::isBag).toList();
  }

  private static void requireFitting(String input, InputChoice choice) {
    if (isLive(input) && !choice.laterParts().isEmpty()) {
      throw new BadInputException(
          "Only files are joined into one recording. Name a live input alone.");
    } else if (choice.topic().or(choice::imuTopic).isPresent()
        && bagFiles(input, choice).isEmpty()) {
      throw new BadInputException(
          "--topic and --imu-topic are for a bag, and the input is none. Leave them out.");
    }
  }

  private static int webcamNumber(String input) {
    String number = input.substring(WEBCAM.length());
    if (!number.matches("\\d{1,3}")) {
      throw new BadInputException(
          input + " names no camera. Write webcam:0, or see semidense devices.");
    }
    return Integer.parseInt(number);
  }

  private static Path path(String input) {
    if (input.isEmpty()) {
      // As a path it would be the current folder, and it is most often a script's unset variable.
      throw new BadInputException("The input's name is empty. Name a video, a folder or webcam:N.");
    }
    try {
      return Path.of(input);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          input + " cannot be a file's name here. If it has accents, use a UTF-8 locale.", e);
    }
  }

  static void requireReadable(Path file) {
    try {
      file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
      if (!Files.isRegularFile(file)) {
        throw new BadInputException(file + " is not a plain file. For a camera, write webcam:N.");
      } else if (Files.size(file) == 0) {
        throw new BadInputException(file + " is empty. Copy or record it again.");
      }
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
