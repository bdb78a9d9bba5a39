package org.semidense.media.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
    assertThat(Webcams.video4Linux(root))
        .map(webcam -> webcam.number() + webcam.name())
        .containsExactly("0Camera 0", "2Camera 1");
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
