package org.semidense.media.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FfmpegTest {
  @ParameterizedTest
  @CsvSource({
    "Linux, libm.so.6: version GLIBC_2.35 not found, glibc 2.35",
    "Linux, libva-drm.so.2: cannot open shared object file, libva-drm2",
    "Mac OS X, libavutil.60.dylib (built for macOS 15.0 which is newer than running OS), macOS 15 or"
  })
  void aSystemThatIsTooOldIsNotBlamedOnTheCache(String system, String words, String advice) {
    Throwable fault =
        new UnsatisfiedLinkError("no jniavutil in java.library.path")
            .initCause(new UnsatisfiedLinkError(words));

    assertThat(Ffmpeg.whyNotLoaded(fault, system))
        .contains(words, advice)
        .doesNotContain(".javacpp");
  }
}
