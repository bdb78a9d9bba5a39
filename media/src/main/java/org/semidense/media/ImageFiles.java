package org.semidense.media;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.semidense.formats.text.TextFile;

/** The image files of a folder, in the order that a person would put them. */
final class ImageFiles {
  private static final Pattern IMAGE =
      Pattern.compile("(?i)[^.].*\\.(png|jpe?g|tiff?|bmp|webp|hei[cf]|hif|p[gpbn]m)");
  private static final Pattern PIECE = Pattern.compile("\\d+|\\D");

  private ImageFiles() {}

  /** Whether the name is an image's. Hidden files, such as macOS's ._ twins, are not. */
  static boolean isImage(Path file) {
    return IMAGE.matcher(name(file)).matches();
  }

  static List<Path> in(Path folder) {
    return inOrder(
        entries(folder).stream()
            .filter(file -> isImage(file) && Files.isRegularFile(file))
            .toList());
  }

  static List<Path> inOrder(List<Path> files) {
    return files.stream()
        .map(file -> Map.entry(sortKey(stem(file)), file))
        .sorted(Map.Entry.<String, Path>comparingByKey().thenComparing(Map.Entry::getValue))
        .map(Map.Entry::getValue)
        .toList();
  }

  static List<Path> entries(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw TextFile.unreadable(folder, e);
    }
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** A file's name without its extension. */
  static String stem(Path image) {
    String name = name(image);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** In lower case, with each number's length before it, so that img2 sorts before img10. */
  private static String sortKey(String name) {
    StringBuilder key = new StringBuilder();
    Matcher pieces = PIECE.matcher(name.toLowerCase(Locale.ROOT));
    while (pieces.find()) {
      String piece = pieces.group();
      if (piece.charAt(0) >= '0' && piece.charAt(0) <= '9') {
        String digits = new BigInteger(piece).toString();
        key.append('0').append((char) digits.length()).append(digits);
      } else {
        key.append(piece);
      }
    }
    return key.toString();
  }
}
