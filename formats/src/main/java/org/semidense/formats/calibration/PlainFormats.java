package org.semidense.formats.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.Cells;
import org.semidense.formats.text.Decimals;
import org.semidense.formats.text.TextFile;

/** The calibrations that are lines of words and numbers, told apart by how a line is made up. */
final class PlainFormats {
  /** Each of these formats says what it is within its first lines. */
  private static final int MAX_LINES = 200;

  private static final int MAX_LINE_LENGTH = 4096;

  private static final Pattern DSO_MODEL =
      Pattern.compile("(?i)pinhole|fov|radtan|equidistant|kannalabrandt");

  private final String file;
  private final List<Line> lines = new ArrayList<>();

  private record Line(int number, List<String> words) {
    String first() {
      return words.get(0);
    }

    Line part(int from, int to) {
      return new Line(number, words.subList(from, to));
    }

    boolean numbersFrom(int start) {
      return words.size() > start && words.stream().skip(start).allMatch(Decimals::isNumber);
    }
  }

  PlainFormats(String file, String text) {
    this.file = file;
    Iterator<String> all = text.lines().iterator();
    for (int number = 1; all.hasNext() && lines.size() < MAX_LINES; number++) {
      String line = all.next();
      List<String> words = line.length() > MAX_LINE_LENGTH ? List.of() : Cells.of(line);
      if (!words.isEmpty()) {
        lines.addAll(unjoined(new Line(number, words)));
      }
    }
  }

  /**
   * A DSO file that was pasted has often lost its line ends. The word for the rectification tells
   * such a line, and so does a model's name with a size after its five or eight values.
   */
  private static List<Line> unjoined(Line line) {
    int start = DSO_MODEL.matcher(line.first()).matches() ? 1 : 0;
    int run = (int) line.words.stream().skip(start).takeWhile(Decimals::isNumber).count();
    int end = start + run;
    boolean rectification =
        end < line.words.size() && line.words.get(end).matches("(?i)crop|full|none");
    if (rectification && run == 2 && start == 0) {
      return List.of(line.part(0, end));
    } else if ((rectification || start == 1) && (run == 7 || run == 10)) {
      return List.of(line.part(0, end - 2), line.part(end - 2, end));
    }
    return List.of(line);
  }

  /** The calibration, if the text has one of these forms. For KITTI, that of this camera. */
  Optional<Calibration> read(int kittiCamera) {
    if (indexOf("camera matrix") >= 0) {
      return Optional.of(ost());
    }
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      String first = line.first();
      if (first.equals("P" + kittiCamera + ":") || first.equals("P_rect_0" + kittiCamera + ":")) {
        return Optional.of(kitti(line, kittiCamera));
      } else if (line.words.size() > 4
          && Decimals.isNumber(first)
          && isColmapModel(line.words.get(1))) {
        return Optional.of(colmap(line));
      } else if (startsDso(i)) {
        return Optional.of(dso(line, lines.get(i + 1)));
      }
    }
    return dpvo();
  }

  /** One line of fx, fy, cx, cy and any of OpenCV's coefficients, below nothing but titles. */
  private Optional<Calibration> dpvo() {
    List<Line> values = lines.stream().dropWhile(line -> !line.numbersFrom(0)).toList();
    boolean keyed = lines.stream().anyMatch(line -> line.first().endsWith(":"));
    if (keyed || values.size() != 1 || !List.of(4, 8, 9, 12).contains(values.get(0).words.size())) {
      return Optional.empty();
    }
    return Optional.of(new Draft(file, "DPVO").ofList(Draft.noSize(), numbers(values.get(0), 0)));
  }

  private static boolean isColmapModel(String word) {
    return word.chars().allMatch(c -> c == '_' || (c >= 'A' && c <= 'Z')) && word.length() > 2;
  }

  /** A line of values and then a size, below nothing but titles. */
  private boolean startsDso(int index) {
    return index + 1 < lines.size()
        && lines.get(index).words.size() >= 4
        && Decimals.isNumber(lines.get(index).words.get(1))
        && lines.get(index + 1).words.size() == 2
        && lines.get(index + 1).numbersFrom(0)
        && lines.subList(0, index + 1).stream().noneMatch(line -> line.first().endsWith(":"));
  }

  private Calibration ost() {
    Draft draft = new Draft(file, "ROS ost.txt");
    double[] size = {below("width", 1)[0], below("height", 1)[0]};
    double[] matrix = below("camera matrix", 3);
    if (matrix.length != 9) {
      throw draft.error("the camera matrix has " + matrix.length + " numbers, where 9 are needed.");
    }
    // The format has no name for the model. ROS writes four coefficients for a fisheye alone.
    double[] k = below("distortion", 1);
    return draft.calibration(size, draft.intrinsics(matrix), k.length == 4 ? "equidistant" : "", k);
  }

  private double[] below(String heading, int count) {
    int index = indexOf(heading);
    if (index < 0 || index + count >= lines.size()) {
      throw new BadInputException(
          file + " has no values under \"" + heading + "\". Is it cut short?");
    }
    return lines.subList(index + 1, index + 1 + count).stream()
        .flatMapToDouble(line -> Arrays.stream(numbers(line, 0)))
        .toArray();
  }

  private int indexOf(String heading) {
    return IntStream.range(0, lines.size())
        .filter(i -> String.join(" ", lines.get(i).words).equalsIgnoreCase(heading))
        .findFirst()
        .orElse(-1);
  }

  private Calibration kitti(Line projection, int camera) {
    Draft draft = new Draft(file, "KITTI, camera " + camera);
    double[] size =
        lines.stream()
            .filter(line -> line.first().equals("S_rect_0" + camera + ":"))
            .findFirst()
            .map(line -> numbers(line, 1, 2))
            .orElse(Draft.noSize());
    return draft.calibration(size, draft.intrinsics(numbers(projection, 1, 12)), "pinhole");
  }

  private record ColmapModel(int focals, String lens, int terms) {}

  private Calibration colmap(Line line) {
    Draft draft = new Draft(file, "COLMAP, camera " + line.first());
    ColmapModel model =
        switch (line.words.get(1)) {
          case "SIMPLE_PINHOLE" -> new ColmapModel(1, "radtan", 0);
          case "PINHOLE" -> new ColmapModel(2, "radtan", 0);
          case "SIMPLE_RADIAL" -> new ColmapModel(1, "radtan", 1);
          case "RADIAL" -> new ColmapModel(1, "radtan", 2);
          case "OPENCV" -> new ColmapModel(2, "radtan", 4);
          case "FULL_OPENCV" -> new ColmapModel(2, "radtan", 8);
          case "SIMPLE_RADIAL_FISHEYE" -> new ColmapModel(1, "fisheye", 1);
          case "RADIAL_FISHEYE" -> new ColmapModel(1, "fisheye", 2);
          case "OPENCV_FISHEYE" -> new ColmapModel(2, "fisheye", 4);
          case "FOV" -> new ColmapModel(2, "fov", 1);
          default -> throw draft.unsupported(line.words.get(1));
        };
    int centre = 2 + model.focals;
    double[] values = numbers(line, 2, centre + 2 + model.terms);
    // COLMAP puts pixel centres at halves.
    double[] intrinsics = {
      values[2], values[centre - 1], values[centre] - 0.5, values[centre + 1] - 0.5
    };
    double[] padded = Arrays.copyOfRange(values, centre + 2, centre + (model.terms == 0 ? 2 : 10));
    return draft.calibration(Arrays.copyOf(values, 2), intrinsics, model.lens, padded);
  }

  /** The two lines that follow in the file describe those tools' own rectified images. */
  private Calibration dso(Line line, Line sizeLine) {
    Draft draft = new Draft(file, "DSO or LSD-SLAM");
    boolean named = !Decimals.isNumber(line.first());
    String model = named ? line.first() : line.words.size() == 5 ? "fov" : "radtan";
    // People write OpenCV's four coefficients after Pinhole too.
    model = model.equalsIgnoreCase("pinhole") && line.words.size() == 9 ? "radtan" : model;
    boolean single = model.equalsIgnoreCase("fov") || model.equalsIgnoreCase("pinhole");
    if (!DSO_MODEL.matcher(model).matches()) {
      throw draft.unsupported(model);
    }
    double[] values = numbers(line, named ? 1 : 0, single ? 5 : 8);
    double[] size = numbers(sizeLine, 0);
    if (values[2] < 1 && values[3] < 1) {
      // Parts of the image's size, measured from its outer corner.
      for (int i = 0; i < 4; i++) {
        values[i] = values[i] * size[i % 2] - (i < 2 ? 0 : 0.5);
      }
    }
    if (model.equalsIgnoreCase("pinhole") && values[4] != 0) {
      throw TextFile.error(
          file, line.number, "a Pinhole line ends in 0. For distortion, write FOV.");
    }
    return draft.calibration(
        size, values, single ? "fov" : model, Arrays.copyOfRange(values, 4, values.length));
  }

  private double[] numbers(Line line, int start, int count) {
    double[] values = numbers(line, start);
    if (values.length != count) {
      throw TextFile.error(
          file,
          line.number,
          "it has " + values.length + " numbers, where " + count + " are needed.");
    }
    return values;
  }

  private double[] numbers(Line line, int start) {
    List<String> words = line.words.subList(start, line.words.size());
    for (String word : words) {
      if (Double.isNaN(Decimals.parse(word))) {
        throw TextFile.error(file, line.number, TextFile.quote(word) + " is not a number.");
      }
    }
    return words.stream().mapToDouble(Decimals::parse).toArray();
  }
}
