package org.semidense.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.formats.BadInputException;

class NumberTableTest {
  private static List<List<Double>> rows(byte[] bytes) {
    List<List<Double>> rows = new ArrayList<>();
    NumberTable.read(
        "t.txt",
        new ByteArrayInputStream(bytes),
        row -> rows.add(IntStream.range(0, row.size()).mapToObj(row::number).toList()));
    return rows;
  }

  private static List<List<Double>> rows(String text) {
    return rows(text.getBytes(StandardCharsets.UTF_8));
  }

  private static NumberTable.Row firstRow(String text) {
    List<NumberTable.Row> rows = new ArrayList<>();
    NumberTable.read(
        "t.txt", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), rows::add);
    return rows.get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 -2 3e2\n4 5 .25",
        "1.5,-2,3e2\r\n4,5,.25\r\n",
        "1.5, -2, 300.\r4 , 5 , +0.25\r",
        "1.5\t-2\t3E+02\n\n\n  4   5\t0.25  \n",
        "Run 3\n\nt;x;y\n1,5;-2;300\n;;\n4;5;0,25;\n",
        "1,5\t-2\t300\n4\t5\t0,25",
        "1,5 \u22122 300\n4 5 0,25",
        "sep=,\n\"t\",\"x\",\"y\"\n\"1,5\",\"-2\",\"300\",,\n\"4\",\"5\",\"0,25\",,",
        "# 1 2 3\n% note\n1.5 -2 300 # first\n// more\n4 5 0.25;",
        "2024-01-31 12:00\n3 runs in the hall\n1.5,-2,300,checked twice\n4,5,0.25,",
        "t x y\n1.5 -2 300\nt x y\n4 5 0.25"
      })
  void readsEverySpellingAlike(String text) {
    assertThat(rows(text)).containsExactly(List.of(1.5, -2.0, 300.0), List.of(4.0, 5.0, 0.25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?", "#NUM!", "#NV", "#WERT!"})
  void refusesASpreadsheetsErrorInAnyRow(String error) {
    for (String row :
        List.of("@,2,3", "@;2;3", " @ -2 3", "\"@\",\"2\",\"3\"", "@\t@\t@", "1,@,3")) {
      for (String above : List.of("t,x,y\n", "1,2,3\n")) {
        assertThatThrownBy(() -> rows(above + row.replace("@", error) + "\n4,5,6"))
            .isInstanceOf(BadInputException.class)
            .hasMessageContainingAll("t.txt, line 2:", error, "spreadsheet");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#NOTE! in metres", "#WARNING!", "# #N/A rows are gone", "% #REF!", "#NAME X"})
  void aCommentIsNoSpreadsheetsError(String comment) {
    assertThat(rows(comment + "\n1 2")).containsExactly(List.of(1.0, 2.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252", "Shift_JIS"})
  void readsEveryEncodingAlike(String name) {
    String text = "Drehung in °\r\n1 2\r\n";
    if (!name.equals("UTF-32LE")) {
      assertThat(rows(text.getBytes(Charset.forName(name)))).containsExactly(List.of(1.0, 2.0));
    }
    if (name.startsWith("UTF")) {
      assertThat(rows("\uFEFF1 2".getBytes(Charset.forName(name))))
          .containsExactly(List.of(1.0, 2.0));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t x y/1 2 3//4 5|line 4|has 2 values",
        "1 2 3/4 5x 6|line 2|\"5x\"",
        "1O 2 3/4 5 6|line 1|\"1O\"",
        "1,2.5 m,3/4,5.5 m,6|line 1|\"2.5 m\"",
        "1s 2m 3m|line 1|\"1s\"",
        "1 2 NaN|line 1|not a number",
        "1 2 3/4 NaN 6|line 2|not a number",
        "1 2 3/4 1e999 6|line 2|not a number",
        "1,2,3/4,,6|line 2|column 2",
        "0,5;1;2/1.234;1;2|line 2|ambiguous",
        "1.234,5;1;2|line 1|not a number"
      })
  void namesTheLineAndTheCause(String text, String line, String cause) {
    assertThatThrownBy(() -> rows(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("t.txt, " + line + ":", cause);
  }

  @Test
  void keepsEveryDigitOfAStamp() {
    NumberTable.Row row = firstRow("#stamp [ns], w x\r\n1403636579763555585,1305031102175304,0.25");
    assertThat(row.exact(0).longValueExact()).isEqualTo(1403636579763555585L);
    assertThat(row.seconds(0)).isEqualTo(1403636579.763555585);
    assertThat(row.seconds(1)).isEqualTo(1305031102.175304);
    assertThat(row.seconds(2)).isEqualTo(0.25);
    assertThat(row.header()).containsExactly("stamp [ns]", "w x");
    assertThat(row.line()).isEqualTo(2);
  }

  @Test
  void refusesWhatIsNoText(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> rows(new byte[] {'1', 0, 0, 0, 0, 7, 8, 9}))
        .hasMessageContaining("not a text file");
    assertThatThrownBy(() -> NumberTable.read(folder, row -> {}))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> NumberTable.read(folder.resolve("no"), row -> {}))
        .hasMessageContaining("does not exist");
    Path large = Files.write(folder.resolve("large"), new byte[101]);
    assertThatThrownBy(() -> TextFile.read(large, 100)).hasMessageContainingAll("101 bytes", "100");
  }
}
