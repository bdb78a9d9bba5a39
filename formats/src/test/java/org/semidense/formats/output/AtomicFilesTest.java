package org.semidense.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.formats.BadInputException;

class AtomicFilesTest {
  private final SafeWriter writer = new SafeWriter(List.of(), note -> {});

  @TempDir Path folder;

  @Test
  void aFullDiskLeavesEveryEarlierFile() throws IOException {
    Path first = Files.writeString(folder.resolve("first.txt"), "earlier");
    Path second = Files.writeString(folder.resolve("second.txt"), "earlier");
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    files.put(first, out -> out.write('x'));
    files.put(
        second,
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        });
    assertThatThrownBy(() -> writer.writeAll(files, List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("second.txt cannot be written: the disk is full");
    assertThat(first).hasContent("earlier");
    assertThat(second).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void clearsLeftoversButNotASaveUnderWay() throws IOException {
    Files.createFile(folder.resolve(".killed-3.semidense-part"));
    Files.createFile(folder.resolve("notes.part"));
    Path file = folder.resolve("file.txt");
    writer.write(
        file,
        out -> {
          out.write('x');
          assertThat(file).doesNotExist();
          AtomicFiles.prepareFolder(folder);
        });
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(Ledger.NAME, "file.txt", "notes.part");
    assertThat(file).hasContent("x");
  }

  @Test
  void savesOnAnInterruptedThread() {
    Thread.currentThread().interrupt();
    AtomicFiles.prepareFolder(folder);
    writer.write(folder.resolve("file.txt"), AtomicFiles.text("saved"));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.resolve("file.txt")).hasContent("saved");
  }

  @Test
  void namesAPlaceThatCannotBeWritten() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(() -> AtomicFiles.prepareFolder(file))
        .hasMessageContaining("a file stands where a folder is needed");
    assertThatThrownBy(() -> AtomicFiles.checkWritable(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> AtomicFiles.checkWritable(folder.resolve("none/file")))
        .hasMessageContaining("its folder does not exist");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThroughALink() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    writer.write(link, AtomicFiles.text("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }
}
