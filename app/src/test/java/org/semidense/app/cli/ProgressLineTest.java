package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final StringWriter text = new StringWriter();

  @Test
  void tellsTheRateAndTheTimeLeft() {
    assertThat(ProgressLine.describe(1000, 4000, 25, "dark"))
        .isEqualTo("[#####---------------] 1000/4000  40/s  1:15 left  dark");
  }

  @Test
  void copesWithMoreFramesThanExpected() {
    assertThat(ProgressLine.describe(12, 10, 1, "")).startsWith("[####################] 12/12");
  }

  @Test
  void aNoteWipesTheBarFirst() {
    ProgressLine progress = new ProgressLine(new PrintWriter(text), true);
    progress.show("12345", 0);
    progress.note("ab");
    assertThat(text.toString()).isEqualTo("12345\r     \rab" + System.lineSeparator());
  }

  @Test
  void aLogGetsFewWholeLines() {
    ProgressLine progress = new ProgressLine(new PrintWriter(text), false);
    for (int seconds = 0; seconds < 25; seconds++) {
      progress.show("at " + seconds, seconds);
    }
    assertThat(text.toString().lines()).containsExactly("at 10", "at 20");
  }
}
