package org.semidense.formats.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Equidistant;
import org.semidense.core.camera.FieldOfView;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.testing.SharedData;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

class CalibrationsTest {
  private static final Pinhole PINHOLE = new Pinhole(640, 480, 500, 510, 319.5, 239.5);
  private static final Lens RADIAL = RadialTangential.of(-0.2, 0.05, 0.001, 0.002);
  private static final String ROS = RosCameraInfo.format(new Camera(PINHOLE, RADIAL));

  private static Calibration parse(String text) {
    return Calibrations.parse("cam", text, 0);
  }

  static Stream<String> oneCamera() {
    return Stream.of(
        ROS,
        "width: 640\nheight: 480\nK: [500, 0, 319.5, 0, 510, 239.5, 0, 0, 1]\nD: [-0.2, 0.05, 0.001, 0.002, 0]\n---\n",
        """
        {"image_size": [640, 480], "mtx": [[500, 0, 319.5], [0, 510, 239.5], [0, 0, 1]],
        \t"dist": [[-0.2, 0.05, 0.001, 0.002, 0]]}""",
        """

        <?xml version="1.0" encoding="UTF-16"?><opencv_storage><imageSize>640 480</imageSize>
        <cameraMatrix><data>500 0. 319.5 0 510 239.5
        0 0 1</data></cameraMatrix><distCoeffs><data>-0.2 0.05 1e-3 2e-3</data></distCoeffs></opencv_storage>""",
        """
        %YAML:1.0
        Camera.fx:500
        Camera.fy:\t510
        Camera.cx: 319,5
        Camera.cy: 239,5
        Camera.k1: -0,2
        Camera.k2: 0,05
        Camera.p1: 0,001
        Camera.p2: 0,002
        Camera.width: 640
        Camera.height: 480""",
        """
        cam0:
          intrinsics: [500, 510, 319.5, 239.5]
          distortion_model: radtan
          distortion_coeffs: [-0.2, 0.05, 0.001, 0.002]
          resolution: [640, 480]""",
        "# Camera list\n1 OPENCV 640 480 500 510 320 240 -0.2 0.05 0.001 0.002",
        "My camera\nRadTan 0.78125 1.0625 0.5 0.5 -0.2 0.05 0.001 0.002\n640 480\ncrop\n640 480",
        "Pinhole 500 510 319.5 239.5 -0.2 0.05 0.001 0.002\n640 480\ncrop\n640 480",
        "RadTan 500 510 319.5 239.5 -0.2 0.05 0.001 0.002\n640 480 crop 640 480",
        "500 510 319.5 239.5 -0.2 0.05 0.001 0.002 640 480 none 640 480",
        "width: 640\nheight: 480\ncalibration: [500, 510, 319.5, 239.5, -0.2, 0.05, 0.001, 0.002]",
        """
        %YAML:1.0
        ---
        model_type: PINHOLE
        image_width: 640
        image_height: 480
        distortion_parameters: {k1: -0.2, k2: 0.05, p1: 1e-3, p2: 2e-3}
        projection_parameters: {fx: 5e+02, fy: 510, cx: 319.5, cy: 239.5}""",
        """
        <calibration><projection>frame</projection><width>640</width><height>480</height>
        <f>510</f><b1>-10</b1><k1>-0.2</k1><k2>0.05</k2><p1>0.002</p1><p2>0.001</p2></calibration>""",
        """
        {"w": 640, "h": 480, "fl_x": 500, "fl_y": 510, "cx": 320, "cy": 240,
        "k1": -0.2, "k2": 0.05, "p1": 0.001, "p2": 0.002, "frames": []}""",
        """
        {"camera_model":"OPENCV","frames":[{"w":640,"h":480,"fl_x":500,"fl_y":510,"cx":320,"cy":240,
        "k1":-0.2,"k2":0.05,"p1":0.001,"p2":0.002}]}""",
        """
        {"calib_dimension": {"w": 640, "h": 480}, "distortion_model": "opencv_standard", "digital_lens": null,
        "fisheye_params": {"camera_matrix": [[500, 0, 319.5], [0, 510, 239.5], [0, 0, 1]],
        "distortion_coeffs": [-0.2, 0.05, 0.001, 0.002]}}""",
        "500;510;319,5;239,5;-0,2;0,05;0,001;0,002\n640;480;;;;;;");
  }

  @ParameterizedTest
  @MethodSource("oneCamera")
  void readsOneCameraFromEveryFormat(String text) {
    assertThat(parse(text).pinhole()).isEqualTo(PINHOLE);
    assertThat(parse(text).lens()).isEqualTo(RADIAL);
  }

  @ParameterizedTest
  @MethodSource("oneCamera")
  void refusesAMangledFileWithoutCrashing(String text) {
    Random random = new Random(1);
    byte[] whole = text.getBytes(StandardCharsets.UTF_8);
    for (int i = 0; i < 200; i++) {
      byte[] bytes =
          Arrays.copyOf(whole, i % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] = (byte) "\n :[{&*\"\\-9e,<".charAt(random.nextInt(14));
      assertThatCode(() -> CalibrationFuzzer.fuzzerTestOneInput(bytes)).doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @MethodSource("oneCamera")
  void readsAFileInAnyLetterCaseEncodingAndSpacing(String text) {
    // COLMAP's names of models are told from words by their capitals.
    String lower = text.startsWith("#") ? text : text.toLowerCase(Locale.ROOT);
    byte[] saved = lower.replace("\n", "\r\n\r\n").getBytes(StandardCharsets.UTF_16);
    assertThat(parse(TextFile.decode("cam", saved)).pinhole()).isEqualTo(PINHOLE);
  }

  @Test
  void readsOneLineOfNumbersWithNoSize() {
    assertThat(parse("500 510 319.5 239.5 -0.2 0.05 0.001 0.002").forImages(640, 480, "v", n -> {}))
        .isEqualTo(new Camera(PINHOLE, RADIAL));
    assertThat(parse("fx,fy,cx,cy\n500,510,319.5,239.5").forImages(640, 480, "v", n -> {}))
        .isEqualTo(new Camera(PINHOLE, RadialTangential.NONE));
  }

  @Test
  void readsFisheyesAndAReadout() {
    Camera fisheye = new Camera(PINHOLE, new Equidistant(0.04, 0.02, -0.01, 0.002));
    String gyroflow =
        """
        {"calib_dimension": {"w": 640, "h": 480}, "frame_readout_time": 15.2, "distortion_model": null,
        "fisheye_params": {"camera_matrix": [[500, 0, 319.5], [0, 510, 239.5], [0, 0, 1]],
        "distortion_coeffs": [0.04, 0.02, -0.01, 0.002]}}""";
    String vins =
        """
        {model_type: KANNALA_BRANDT, image_width: 640, image_height: 480, projection_parameters:
        {k2: 0.04, k3: 0.02, k4: -0.01, k5: 0.002, mu: 500, mv: 510, u0: 319.5, v0: 239.5}}""";
    String transforms =
        """
        {"camera_model": "OPENCV_FISHEYE", "w": 640, "h": 480, "fl_x": 500, "fl_y": 510, "cx": 320,
        "cy": 240, "k1": 0.04, "k2": 0.02, "k3": -0.01, "k4": 0.002}""";
    for (String text : List.of(gyroflow, vins, transforms)) {
      assertThat(parse(text).forImages(640, 480, "v", note -> {})).isEqualTo(fisheye);
    }
    assertThat(parse(gyroflow).readoutSeconds()).hasValueCloseTo(0.0152, within(1e-12));
    assertThat(parse(gyroflow.replace("15.2", "null")).readoutSeconds()).isEmpty();
    assertThatThrownBy(() -> parse(vins.replace("KANNALA_BRANDT", "MEI")))
        .hasMessageContaining("\"MEI\" is not supported");
  }

  @Test
  void keepsAFourthRadialTermWithinATenthOfAPixel() {
    Calibration found =
        parse(
            """
        <calibration><projection>frame</projection><width>4000</width><height>3000</height><f>3200</f>
        <k1>-0.1</k1><k2>0.2</k2><k3>-0.15</k3><k4>0.06</k4></calibration>""");
    double[] bent = new double[2];
    for (double r = 0; r < 2500 / 3200.0; r += 0.01) {
      double r2 = r * r;
      found.lens().distort(r, 0, bent);
      assertThat(found.pinhole().fx() * bent[0])
          .isCloseTo(
              3200 * r * (1 + r2 * (-0.1 + r2 * (0.2 + r2 * (-0.15 + r2 * 0.06)))), within(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fx: 615\nk1: 0.1",
        "camera:\n  name: front",
        "intrinsics: [1, 2]",
        "cam0: left",
        "Note: the lens: wide",
        "<svg><k>1</k></svg>",
        "1 2 3 4 5 6 7\n2 2 3 4 5 6 7"
      })
  void listsTheKnownFormsForAnyOtherFile(String text) {
    assertThatThrownBy(() -> parse(text)).hasMessageContaining(Calibrations.TOOLS);
  }

  @Test
  void readsBackEachModelThatItWrites() {
    for (Lens lens :
        List.of(
            RadialTangential.NONE,
            RadialTangential.of(0.1, 0.2, 1e-7, 0, 0.3, 0.1, 0.2, 0.3),
            new Equidistant(0.01, 0.002, 0, 1e-9),
            new FieldOfView(0.9))) {
      Camera camera = new Camera(PINHOLE, lens);
      assertThat(parse(RosCameraInfo.format(camera)).forImages(640, 480, "v", note -> {}))
          .isEqualTo(camera);
    }
  }

  @Test
  void readsOtherToolsFilesAsExpected() throws IOException {
    Path folder = SharedData.resolve("calibrations");
    List<String> rows = Files.readAllLines(folder.resolve("expected.tsv"));
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      Path file = folder.resolve(cells[0]);
      if (cells[2].equals("-")) {
        assertThatThrownBy(() -> Calibrations.read(file))
            .hasMessageContaining("model \"equirectangular\"");
        continue;
      }
      Calibration found = Calibrations.read(file);
      Pinhole pinhole = found.pinhole();
      assertThat(found.hasSize() ? pinhole.width() + "x" + pinhole.height() : "-")
          .as(row)
          .isEqualTo(cells[1]);
      assertThat(found.model())
          .as(row)
          .isEqualTo(cells[2].equals("radial") ? "radial-tangential" : cells[2]);
      assertThat(pinhole.fx()).as(row).isCloseTo(Double.parseDouble(cells[3]), within(1e-3));
      assertThat(pinhole.cx()).as(row).isCloseTo(Double.parseDouble(cells[4]), within(1e-3));
    }
  }

  @Test
  void scalesToTheSameShapeAndRefusesAnother() {
    List<String> notes = new ArrayList<>();
    assertThat(parse(ROS).forImages(1280, 960, "walk.mp4", notes::add).pinhole())
        .isEqualTo(new Pinhole(1280, 960, 1000, 1020, 639.5, 479.5));
    assertThat(notes).singleElement().asString().contains("scaled");
    assertThatThrownBy(() -> parse(ROS).forImages(1280, 720, "walk.mp4", notes::add))
        .hasMessageContaining("cam is for 640x480 images, but walk.mp4 is 1280x720");
    assertThatThrownBy(() -> parse(ROS).forImages(480, 640, "walk.mp4", notes::add))
        .hasMessageContaining("upright");
  }

  @Test
  void takesAMissingSizeFromImagesThatFitTheCentre() {
    Calibration kitti = parse("P0: 500 0 319.5 0 0 510 239.5 0 0 0 1 0");
    assertThat(kitti.forImages(640, 480, "v", note -> {}).pinhole()).isEqualTo(PINHOLE);
    assertThatThrownBy(() -> kitti.forImages(1280, 720, "v", note -> {}))
        .hasMessageContaining("about 639x479");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "500.0, 0.0, 319.5|-500.0, 0.0, 319.5|fx is -500.0",
        "500.0, 0.0, 319.5|4.2, 0.0, 319.5|fx is 4.2",
        "500.0, 0.0, 319.5|500.0, 0.0, 3195|cx is 3195",
        "500.0, 0.0, 319.5|500.0, 9.0, 319.5|skew",
        "500.0, 0.0, 319.5|5OO, 0.0, 319.5|line 7",
        "-0.2,|-200,|distortion",
        "-0.2,|-0,2,|6 distortion coefficients",
        "plumb_bob|double_sphere|double_sphere",
        "image_width: 640|image_width: 1e9|size",
        "camera_name: camera|image_width: 320|already given in line 1",
        "distortion_coefficients|distortions|no distortion_coefficients"
      })
  void refusesAnAbsurdValueByName(String from, String to, String cause) {
    assertThatThrownBy(() -> parse(ROS.replace(from, to)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void boundsNestingAndAliases() {
    assertThatThrownBy(() -> parse("K: " + "[".repeat(5000))).hasMessageContaining("nested deeper");
    assertThatThrownBy(() -> parse("<a>".repeat(5000))).hasMessageContaining("nested deeper");
    String laughs = "a: &a [" + "1,".repeat(3000) + "]\nK: [" + "*a,".repeat(3000) + "]";
    assertThatThrownBy(() -> parse(laughs)).hasMessageContaining("more than 4096 numbers");
  }

  @Test
  void opensNoXmlEntity() throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String url = "\"http://127.0.0.1:" + listener.getLocalPort() + "/x\"";
      for (String doctype : List.of("SYSTEM " + url, "[<!ENTITY e SYSTEM " + url + ">]")) {
        assertThatThrownBy(() -> parse("<!DOCTYPE a " + doctype + "><a>&e;</a>"))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("DOCTYPE");
      }
      listener.setSoTimeout(50);
      assertThatThrownBy(listener::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }
}
