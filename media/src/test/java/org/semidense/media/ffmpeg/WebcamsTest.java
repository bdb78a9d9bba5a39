package org.semidense.media.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.formats.BadInputException;
import org.semidense.media.ffmpeg.Webcams.Webcam;

class WebcamsTest {
  @Test
  void listsLinuxCamerasWithoutTheirMetadataNodes(@TempDir Path root) throws IOException {
    for (int number = 0; number < 4; number++) {
      Files.createFile(Files.createDirectories(root.resolve("dev")).resolve("video" + number));
      Path facts = Files.createDirectories(root.resolve("sys/class/video4linux/video" + number));
      Files.writeString(facts.resolve("index"), number % 2 + "\n");
      Files.writeString(facts.resolve("name"), "Camera " + number / 2 + "\n");
    }
    assertThat(Webcams.video4Linux(root, device -> "Cannot open video device: Permission denied"))
        .map(webcam -> webcam.number() + webcam.name())
        .containsExactly("0Camera 0", "2Camera 1");
    // A capture card: its first node is a codec, and a later one gives pictures.
    assertThat(
            Webcams.video4Linux(
                root,
                device ->
                    device.endsWith("video3")
                        ? "[video4linux2,v4l2 @ 0x55] Raw       :     yuyv422 : YUYV 4:2:2 : 640x480\n"
                        : device.endsWith("video0") ? "Not a video capture device.\n" : ""))
        .map(Webcam::number)
        .containsExactly(3);
  }

  @Test
  void asksAMacCameraForARateThatItHas() {
    String log =
        """
        [avfoundation @ 0x7f] Supported modes:
        [avfoundation @ 0x7f]   1920x1080@[60.000240 60.000240]fps
        [avfoundation @ 0x7f]   1280x720@[1.000000 25.000000]fps
        """;
    Webcam webcam = new Webcam(0, "Camera", "avfoundation", "0:none");
    assertThat(Webcams.waysAtOwnRates(webcam, Optional.empty(), log))
        .map(way -> way.options().get("framerate"))
        .startsWith("25.0")
        .contains("60.00024");
    assertThat(Webcams.waysAtOwnRates(webcam, Optional.of("1920x1080"), log).get(0).options())
        .containsEntry("framerate", "60.00024");
  }

  @Test
  void givesUpOnACameraThatNeverOpens() {
    CompletableFuture<Decoder> never = new CompletableFuture<>();
    assertThatThrownBy(() -> Webcams.within(Duration.ofMillis(10), 2, never::join))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("webcam:2 sends no frames");
    never.cancel(true);
  }

  @Test
  void listsMacCamerasWithoutScreensOrMicrophones() {
    String log =
        """
        [AVFoundation indev @ 0x7f] AVFoundation video devices:
        [AVFoundation indev @ 0x7f] [0] FaceTime HD Camera
        [AVFoundation indev @ 0x7f] [1] Capture screen 0
        [AVFoundation indev @ 0x7f] AVFoundation audio devices:
        [AVFoundation indev @ 0x7f] [0] Microphone
        """;
    assertThat(Webcams.parseAvFoundation(log))
        .containsExactly(new Webcam(0, "FaceTime HD Camera", "avfoundation", "0:none"));
  }

  @Test
  void listsWindowsCamerasByTheirUniqueNames() {
    String log =
        """
        [dshow @ 01] "USB Camera" (video)
        [dshow @ 01]   Alternative name "@device_pnp_a"
        [dshow @ 01] "Microphone (video bar)" (audio)
        [dshow @ 01]   Alternative name "@device_cm_b"
        [dshow @ 01] "USB Camera" (audio, video)
        [dshow @ 01]   Alternative name "@device_pnp_c"
        """;
    assertThat(Webcams.parseDirectShow(log))
        .map(Webcam::url)
        .containsExactly("video=@device_pnp_a", "video=@device_pnp_c");
  }

  @Test
  void triesMjpegFirstAndNeverGivesUpWhatTheUserChose() {
    Webcam webcam = new Webcam(0, "Camera", "dshow", "video=Camera");
    List<Address> ways = Webcams.ways(webcam, Optional.of("1280x720"), OptionalDouble.empty());
    assertThat(ways).map(Address::compressed).containsExactly(true, false, true, false);
    assertThat(ways).map(way -> way.options().get("video_size")).containsOnly("1280x720");
    assertThat(ways)
        .map(way -> way.options().get("framerate"))
        .containsExactly("30", "30", null, null);
  }
}
