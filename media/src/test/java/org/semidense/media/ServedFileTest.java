package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.formats.BadInputException;

@Timeout(90)
class ServedFileTest {
  private static final int FRAMES = 100;

  @TempDir Path folder;
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);

  ServedFileTest() throws IOException {}

  @BeforeEach
  void start() {
    server.createContext("/", this::send);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  /** Under /chunked there is no length, and under /cut the connection ends half way. */
  private void send(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      byte[] bytes = Files.readAllBytes(folder.resolve(path.replaceAll(".*/", "")));
      exchange.sendResponseHeaders(200, path.startsWith("/chunked") ? 0 : bytes.length);
      exchange.getResponseBody().write(bytes, 0, bytes.length / (path.startsWith("/cut") ? 2 : 1));
      exchange.getResponseBody().flush();
    }
  }

  private String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + path;
  }

  private void film(String name, String flags) throws IOException {
    boolean playlist = name.endsWith("m3u8");
    Media.encoded(
        folder.resolve(playlist ? "v.ts" : name),
        IntStream.range(0, FRAMES),
        recorder -> recorder.setOption("movflags", flags));
    if (playlist) {
      Files.writeString(
          folder.resolve(name), "#EXTM3U\n#EXT-X-TARGETDURATION:5\n#EXTINF:5,\nv.ts\n" + flags);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', v.mp4, faststart",
    "chunked/, v.mp4, faststart",
    "'', v.mkv, ''",
    "'', v.m3u8, #EXT-X-ENDLIST"
  })
  void whatHasAnEndIsAFileAndLosesNoFrame(String place, String name, String flags)
      throws IOException {
    film(name, flags);

    Media.Played played = Media.play(url(place + name));

    assertThat(played.source().isLive()).isFalse();
    assertThat(played.frames()).hasSize(FRAMES);
    assertThat(played.stamps()[FRAMES - 1]).isCloseTo((FRAMES - 1) / 20.0, within(1e-6));
    assertThat(played.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"chunked/, v.mp4, frag_keyframe+empty_moov", "'', v.m3u8, ''"})
  void whatMayGoOnIsACamera(String place, String name, String flags) throws IOException {
    film(name, flags);

    try (FrameSource source =
        Sources.open(url(place + name), SourceOptions.defaults(), note -> {})) {
      assertThat(source.isLive()).isTrue();
    }
  }

  @Test
  void aDownloadThatBreaksOffIsNotTakenForTheEnd() throws IOException {
    film("v.mp4", "faststart");

    assertThatThrownBy(() -> Media.play(url("cut/v.mp4")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("broke off");
  }
}
