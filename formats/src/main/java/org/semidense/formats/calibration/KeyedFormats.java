package org.semidense.formats.calibration;

import java.util.Optional;
import java.util.stream.Stream;
import org.semidense.core.camera.Equidistant;
import org.semidense.formats.text.TextNode;

/** The calibrations that are YAML, JSON or XML, told apart by their keys. */
final class KeyedFormats {
  private static final String[] MATRIX = {
    "camera_matrix", "K", "mtx", "intrinsic_matrix", "M1", "K1"
  };
  private static final String[] DISTORTION = {
    "distortion_coefficients",
    "distortion_coeffs",
    "dist_coeffs",
    "dist_coeff",
    "distortion",
    "dist",
    "D",
    "D1"
  };

  private KeyedFormats() {}

  static Optional<Calibration> read(String file, TextNode root) {
    return ToolFormats.read(file, root).or(() -> inCommonForm(file, root));
  }

  private static Optional<Calibration> inCommonForm(String file, TextNode root) {
    Optional<TextNode> first = root.find("cam0").filter(cam -> cam.find("intrinsics").isPresent());
    Optional<TextNode> camera =
        root.find("Camera")
            .filter(node -> node.find("model").isPresent() && node.find("cols", "fx").isPresent());
    // K1 is a matrix to OpenCV, and k1 a coefficient to others.
    if (root.find(MATRIX).filter(matrix -> !matrix.isNumber()).isPresent()) {
      return Optional.of(matrices(file, root));
    } else if (first.isPresent()) {
      return Optional.of(kalibr(new Draft(file, "Kalibr, cam0"), first.get()));
    } else if (root.find("intrinsics").isPresent()
        && root.find("camera_model", "distortion_model").isPresent()) {
      return Optional.of(kalibr(new Draft(file, "EuRoC"), root));
    } else if (camera.isPresent()) {
      Draft draft = new Draft(file, "stella_vslam");
      return Optional.of(named(draft, camera.get(), camera.get().get("model").text(), "", ""));
    } else if (root.find("Camera.fx", "Camera1.fx", "Camera.type", "Camera.model").isPresent()) {
      String model = root.find("Camera.type", "Camera.model").map(TextNode::text).orElse("");
      String prefix = root.find("Camera1.fx").isPresent() ? "Camera1." : "Camera.";
      return Optional.of(named(new Draft(file, "ORB-SLAM"), root, model, prefix, "Camera."));
    } else if (Stream.of("fx", "model", "distortion").allMatch(key -> root.find(key).isPresent())) {
      Draft draft = new Draft(file, "Semidense JSON");
      double[] size = root.get("width").text().equals("null") ? Draft.noSize() : size(root, "");
      String model = root.get("model").text();
      Calibration found =
          draft.calibration(size, intrinsics(root, ""), model, root.get("distortion").numbers());
      return Optional.of(
          root.find("readoutSeconds").map(time -> found.withReadout(time.number())).orElse(found));
    }
    return Optional.empty();
  }

  /** ROS and OpenCV. The projection matrix describes rectified images, and is not used. */
  private static Calibration matrices(String file, TextNode root) {
    Optional<String> model = root.find("distortion_model").map(TextNode::text);
    boolean ros = model.isPresent() || root.find("camera_name").isPresent();
    Draft draft = new Draft(file, ros ? "ROS camera_info" : "OpenCV");
    boolean fisheye = root.find("fisheye_model").map(flag -> flag.number() != 0).orElse(false);
    double[] intrinsics = draft.intrinsics(root.get(MATRIX).numbers(9));
    return draft.calibration(
        size(root, ""),
        intrinsics,
        model.orElse(fisheye ? "fisheye" : ""),
        root.get(DISTORTION).numbers());
  }

  private static Calibration kalibr(Draft draft, TextNode camera) {
    String projection = camera.find("camera_model").map(TextNode::text).orElse("pinhole");
    if (!projection.equalsIgnoreCase("pinhole")) {
      throw draft.unsupported(projection);
    }
    String model = camera.get("distortion_model").text();
    double[] k = model.equals("none") ? new double[0] : camera.get(DISTORTION).numbers();
    return draft.calibration(size(camera, ""), camera.get("intrinsics").numbers(4), model, k);
  }

  /** ORB-SLAM and stella_vslam, which give each number a key of its own. */
  private static Calibration named(
      Draft draft, TextNode node, String model, String prefix, String sizePrefix) {
    boolean fisheye = draft.lens(model, 0, 0, 0, 0) instanceof Equidistant;
    Stream<String> terms =
        fisheye
            ? Stream.of("k1", "k2", "k3", "k4")
            : Stream.of("k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6");
    double[] k =
        terms
            .mapToDouble(term -> node.find(prefix + term).map(TextNode::number).orElse(0.0))
            .toArray();
    return draft.calibration(size(node, sizePrefix), intrinsics(node, prefix), model, k);
  }

  private static double[] intrinsics(TextNode node, String prefix) {
    return Stream.of("fx", "fy", "cx", "cy")
        .mapToDouble(key -> node.get(prefix + key).number())
        .toArray();
  }

  static double[] size(TextNode node, String prefix) {
    String[] width = {prefix + "width", prefix + "cols", "image_width"};
    String[] height = {prefix + "height", prefix + "rows", "image_height"};
    if (node.find(width).isPresent() || node.find(height).isPresent()) {
      return new double[] {node.get(width).number(), node.get(height).number()};
    }
    return node.find("resolution", "image_size", "camera_resolution")
        .map(size -> size.numbers(2))
        .orElse(Draft.noSize());
  }
}
