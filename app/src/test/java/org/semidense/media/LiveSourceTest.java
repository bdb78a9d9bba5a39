package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.demo.Clips;
import org.semidense.app.demo.DemoSource;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;
import org.semidense.media.Media.Played;

@Timeout(90)
class LiveSourceTest {
  @TempDir Path folder;

  @FunctionalInterface
  private interface Sender {
    void send(Socket socket) throws IOException, InterruptedException;
  }

  /** Plays what one connection to a server on loopback is sent. */
  private static Played serve(String scheme, Sender sender) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      CompletableFuture<Void> sent =
          CompletableFuture.runAsync(
              () -> {
                try (Socket socket = server.accept()) {
                  sender.send(socket);
                } catch (IOException | InterruptedException e) {
                  throw new IllegalStateException(e);
                }
              });
      Played played = Media.play(scheme + "127.0.0.1:" + server.getLocalPort());
      sent.join();
      return played;
    }
  }

  @Test
  void replaysAtTheFilesPaceAndRecordsIt() throws IOException {
    Path file = Media.encoded(folder.resolve("v.mp4"), IntStream.of(0, 1, 4, 6), r -> {});
    Path copy = folder.resolve("new/copy.mp4");
    SourceOptions options = Media.live().withRecording(copy);
    Sources.open(file.toString(), options, note -> {}).close();
    assertThat(copy).doesNotExist();
    long start = System.nanoTime();
    Played live = Media.play(file, options);
    assertThat(System.nanoTime() - start).isGreaterThan(300_000_000L);
    assertThat(live.source().isLive()).isTrue();
    Played recorded = Media.play(copy);
    assertThat(recorded.stamps()).containsExactly(new double[] {0, 0.05, 0.2, 0.3}, within(1e-9));
    assertThat(recorded.grey(3, 40, 30)).isCloseTo(106, within(3));
    assertThat(recorded.notes()).isEmpty();
    assertThatThrownBy(() -> Media.play(file, options)).hasMessageContaining("exists");
  }

  @Test
  void dropsTheOldestFramesThatNobodyTakes() throws IOException, InterruptedException {
    for (int i = 0; i < 30; i++) {
      Media.image(folder.resolve(i + ".png"), 100);
    }
    SourceOptions options = Media.live().withRate(1000);
    try (FrameSource source = Sources.open(folder.toString(), options, note -> {})) {
      assertThat(source.next()).isNotNull();
      while (source.droppedFrames() < 21) {
        Thread.sleep(5);
      }
      List<InputFrame> rest = Stream.generate(source::next).takeWhile(Objects::nonNull).toList();
      assertThat(1 + rest.size() + source.droppedFrames()).isEqualTo(30);
      assertThat(rest.get(rest.size() - 1).timestamp()).isEqualTo(0.029);
    }
  }

  @Test
  void endsWithANoteWhenAStreamIsCut() throws IOException {
    byte[] video =
        Files.readAllBytes(Media.encoded(folder.resolve("v.ts"), IntStream.range(0, 100), r -> {}));
    Played played =
        serve("tcp://", socket -> socket.getOutputStream().write(video, 0, video.length / 2));
    assertThat(played.frames().size() + played.source().droppedFrames()).isBetween(40, 55);
    assertThat(played.stamps()).isSorted().doesNotHaveDuplicates();
    assertThat(played.notes()).singleElement().asString().contains("went away");
  }

  @Test
  void stampsAPhonesStreamByArrivalAndGivesUpWhenItFallsSilent() throws IOException {
    byte[] jpeg = Files.readAllBytes(Media.image(folder.resolve("a.jpg"), 99));
    String head = "HTTP/1.0 200 OK\r\nContent-Type: multipart/x-mixed-replace; boundary=b\r\n\r\n";
    String part = "--b\r\nContent-Type: image/jpeg\r\nContent-Length: " + jpeg.length + "\r\n\r\n";
    Played played =
        serve(
            "http://me:secret@",
            socket -> {
              OutputStream out = socket.getOutputStream();
              out.write(head.getBytes(StandardCharsets.US_ASCII));
              for (int i = 0; i < 12; i++) {
                out.write(part.getBytes(StandardCharsets.US_ASCII));
                out.write(jpeg);
                out.write(new byte[] {'\r', '\n'});
                Thread.sleep(i == 9 ? 1500 : 5);
              }
              socket.getInputStream().readAllBytes();
            });
    // FFmpeg would stamp them at 25 a second.
    assertThat(played.stamps()[played.frames().size() - 1]).isGreaterThan(0.6);
    assertThat(played.notes())
        .singleElement()
        .asString()
        .contains("went away")
        .doesNotContain("secret");
  }

  @Test
  void refusesAServerThatSendsNoVideo() {
    assertThatThrownBy(
            () -> serve("tcp://", socket -> socket.getOutputStream().write(new byte[10])))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot be opened");
  }

  @Test
  void aFaultWhileCapturingIsNotTakenForTheEnd() {
    Error fault = new OutOfMemoryError();
    FrameSource failing =
        new ForwardingSource(new DemoSource(Clips.WALK)) {
          @Override
          public InputFrame next() {
            throw fault;
          }

          @Override
          public void close() {}
        };
    try (FrameSource source = new LiveSource(failing, false, null, note -> {})) {
      assertThatThrownBy(source::next).isSameAs(fault);
    }
  }

  @Test
  void aRefusedFlagDoesNotShowAStreamsSecrets() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String url = "http://me:secret@127.0.0.1:" + server.getLocalPort() + "/video?key=secret";
      assertThatThrownBy(() -> Media.play(url, SourceOptions.defaults().withWebcamSize("640x480")))
          .hasMessageContaining("--size")
          .hasMessageNotContaining("secret");
    }
  }
}
