package org.semidense.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.GreyBytes;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.lie.SE3;
import org.semidense.core.testing.Scene;
import org.semidense.formats.calibration.RosCameraInfo;

/** Runs the manual's example in a process of its own, on this module's class path. */
@Timeout(300)
class ExampleTest {
  private static final int FRAMES = 30;

  @Test
  void theManualsExampleMapsAVideo(@TempDir Path folder) throws IOException, InterruptedException {
    String manual = Files.readString(Path.of("../docs/api.md"));
    Files.writeString(folder.resolve("Example.java"), manual.split("```java")[1].split("```")[0]);
    Pinhole camera = Pinhole.withFieldOfView(640, 480, 70);
    Files.writeString(
        folder.resolve("camera.yaml"),
        RosCameraInfo.format(new Camera(camera, RadialTangential.NONE)));
    Path video = folder.resolve("video.rgb");
    try (OutputStream out = Files.newOutputStream(video)) {
      for (int frame = 0; frame < FRAMES; frame++) {
        byte[] grey =
            GreyBytes.pack(Scene.view(camera, SE3.exp(0.03 * frame - 0.5, 0, 0, 0, 0, 0)));
        out.write(new GreyPicture(640, 480, grey).rgb());
      }
    }
    Path log = folder.resolve("log.txt");
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                "Example.java")
            .directory(folder.toFile())
            .redirectInput(video.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(example.waitFor()).as(Files.readString(log)).isZero();
    } finally {
      example.destroyForcibly();
    }
    assertThat(Files.readString(log)).contains(FRAMES + " poses");
    assertThat(SceneMap.open(folder.resolve("out")).trajectory()).hasSize(FRAMES);
  }
}
