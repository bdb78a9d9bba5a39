package org.semidense.formats.calibration;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.semidense.formats.text.TextNode;

/**
 * The keyed calibrations whose conventions are one tool's own, each told by a key that it alone
 * has.
 */
final class ToolFormats {
  private ToolFormats() {}

  static Optional<Calibration> read(String file, TextNode root) {
    TextNode frame =
        root.find("frames").flatMap(list -> list.items().stream().findFirst()).orElse(root);
    if (root.find("fisheye_params").isPresent()) {
      return Optional.of(gyroflow(new Draft(file, "Gyroflow lens profile"), root));
    } else if (root.find("model_type").isPresent() && root.find("image_width").isPresent()) {
      return Optional.of(vins(new Draft(file, "VINS"), root));
    } else if (root.find("projection").isPresent() && root.find("f", "fx").isPresent()) {
      return Optional.of(metashape(new Draft(file, "Metashape"), root));
    } else if (root.find("fl_x").isPresent() || frame.find("fl_x").isPresent()) {
      return Optional.of(transforms(new Draft(file, "transforms.json"), frame, root));
    }
    return root.find("calibration")
        .filter(values -> values.items().size() >= 4)
        .map(
            values ->
                new Draft(file, "MASt3R-SLAM")
                    .ofList(KeyedFormats.size(root, ""), values.numbers()));
  }

  private static Calibration gyroflow(Draft draft, TextNode root) {
    Optional<String> warp = given(root, "digital_lens").map(TextNode::text);
    if (warp.isPresent()) {
      throw draft.unsupported(warp.get());
    }
    for (double stretch : terms(root, "input_horizontal_stretch", "input_vertical_stretch")) {
      if (stretch != 0 && stretch != 1) {
        throw draft.error(
            "it is for a picture that Gyroflow stretches first. Use a profile with no stretch.");
      }
    }
    String model = given(root, "distortion_model").map(TextNode::text).orElse("opencv_fisheye");
    TextNode lens = root.get("fisheye_params");
    TextNode size = root.get("calib_dimension");
    Calibration calibration =
        draft.calibration(
            new double[] {size.get("w").number(), size.get("h").number()},
            draft.intrinsics(lens.get("camera_matrix").numbers(9)),
            switch (model.toLowerCase(Locale.ROOT)) {
              case "opencv_fisheye" -> "equidistant";
              case "opencv_standard" -> "radtan";
              default -> throw draft.unsupported(model);
            },
            lens.get("distortion_coeffs").numbers());
    // In milliseconds. It is 0 where nobody measured it, and negative for rows that run upwards.
    double readout = terms(root, "frame_readout_time")[0] / 1000;
    return isTrue(root, "global_shutter")
        ? calibration.withReadout(0)
        : readout > 0 ? calibration.withReadout(readout) : calibration;
  }

  private static Calibration vins(Draft draft, TextNode root) {
    String model = root.get("model_type").text();
    boolean fisheye = model.equalsIgnoreCase("KANNALA_BRANDT");
    if (!fisheye && !model.matches("(?i)PINHOLE(_FULL)?")) {
      throw draft.unsupported(model);
    }
    TextNode projection = root.get("projection_parameters");
    Stream<String> keys =
        fisheye ? Stream.of("mu", "mv", "u0", "v0") : Stream.of("fx", "fy", "cx", "cy");
    // Its fisheye counts the linear term as k1.
    double[] k =
        fisheye
            ? terms(projection, "k2", "k3", "k4", "k5")
            : terms(
                root.get("distortion_parameters"), "k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6");
    return draft.calibration(
        KeyedFormats.size(root, ""),
        keys.mapToDouble(key -> projection.get(key).number()).toArray(),
        fisheye ? "equidistant" : "radtan",
        k);
  }

  /**
   * u = width / 2 + cx + (f + b1) x + b2 y and v = height / 2 + cy + f y, with pixel centres at
   * halves. Early versions give fx, fy and the centre from the corner. Its p1 is OpenCV's p2.
   */
  private static Calibration metashape(Draft draft, TextNode root) {
    double[] size = KeyedFormats.size(root, "");
    boolean early = root.find("f").isEmpty() || size.length == 0;
    double[] centre = terms(root, "cx", "cy");
    double fy = root.get("f", "fy").number();
    double[] matrix = {
      root.get("f", "fx").number() + terms(root, "b1")[0],
      terms(root, early ? "skew" : "b2")[0],
      centre[0] + (early ? 0 : size[0] / 2) - 0.5,
      0,
      fy,
      centre[1] + (early ? 0 : size[1] / 2) - 0.5,
      0,
      0,
      1
    };
    String model = root.get("projection").text();
    if (!model.matches("(?i)frame|fisheye")) {
      throw draft.unsupported(model);
    } else if (Arrays.stream(terms(root, "p3", "p4")).anyMatch(term -> term != 0)) {
      throw draft.error("p3 and p4 are not supported. Calibrate without them.");
    }
    return draft.ofFourRadialTerms(
        size,
        draft.intrinsics(matrix),
        model.equalsIgnoreCase("fisheye"),
        terms(root, "k1", "k2", "k3", "k4"),
        terms(root, "p2", "p1"));
  }

  /**
   * Nerfstudio's and Instant-NGP's, with pixel centres at halves. A frame may have its own camera.
   */
  private static Calibration transforms(Draft draft, TextNode frame, TextNode root) {
    Function<String, TextNode> holder = key -> frame.find(key).isPresent() ? frame : root;
    double[] values =
        Stream.of("w", "h", "fl_x", "fl_y", "cx", "cy")
            .mapToDouble(key -> holder.apply(key).get(key).number())
            .toArray();
    double[] size = Arrays.copyOf(values, 2);
    double[] intrinsics = {values[2], values[3], values[4] - 0.5, values[5] - 0.5};
    TextNode lens = holder.apply("k1");
    String model =
        given(holder.apply("camera_model"), "camera_model").map(TextNode::text).orElse("OPENCV");
    if (model.equalsIgnoreCase("FULL_OPENCV")) {
      return draft.calibration(
          size, intrinsics, "radtan", terms(lens, "k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6"));
    } else if (!model.matches("(?i)(SIMPLE_)?(PINHOLE|RADIAL|OPENCV)(_FISHEYE)?")) {
      throw draft.unsupported(model);
    }
    boolean fisheye = model.matches("(?i).*FISHEYE") || isTrue(lens, "is_fisheye");
    return draft.ofFourRadialTerms(
        size, intrinsics, fisheye, terms(lens, "k1", "k2", "k3", "k4"), terms(lens, "p1", "p2"));
  }

  /** The numbers under these keys, with 0 for one that is not given. */
  private static double[] terms(TextNode node, String... keys) {
    return Stream.of(keys)
        .mapToDouble(key -> given(node, key).map(TextNode::number).orElse(0.0))
        .toArray();
  }

  private static boolean isTrue(TextNode node, String key) {
    return given(node, key).filter(flag -> flag.text().equalsIgnoreCase("true")).isPresent();
  }

  private static Optional<TextNode> given(TextNode node, String key) {
    return node.find(key).filter(value -> !value.text().matches("(?i)null|"));
  }
}
