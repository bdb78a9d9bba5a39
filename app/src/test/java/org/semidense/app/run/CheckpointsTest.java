package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.semidense.formats.BadInputException;

class CheckpointsTest {
  private final List<Long> saves = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private long seconds;
  private long secondsASave;
  private boolean diskFull;

  private final Checkpoints checkpoints =
      new Checkpoints(this::save, notes::add, () -> TimeUnit.SECONDS.toNanos(seconds));

  @Test
  void savesOnceAMinute() {
    trackUntil(200);

    assertThat(saves).containsExactly(60L, 120L, 180L);
  }

  @Test
  void aSlowSaveTakesAThirtiethOfTheTime() {
    secondsASave = 10;
    trackUntil(700);

    assertThat(saves).containsExactly(60L, 370L, 680L);
  }

  @Test
  void savesOnlyWhatIsNew() {
    seconds = 100;
    checkpoints.saveIfDue(0);
    seconds = 200;
    checkpoints.saveIfDue(5);
    seconds = 300;
    checkpoints.saveIfDue(5);

    assertThat(saves).containsExactly(200L);
  }

  @Test
  void aSaveThatFailsIsANoteAndIsTriedAgain() {
    diskFull = true;
    seconds = 60;
    checkpoints.saveIfDue(5);
    diskFull = false;
    for (seconds = 61; seconds < 200; seconds++) {
      checkpoints.saveIfDue(5);
    }

    assertThat(notes).containsExactly("The disk is full. The run goes on.");
    assertThat(saves).containsExactly(120L);
  }

  private void trackUntil(long end) {
    for (int frames = 1; seconds < end; seconds++, frames++) {
      checkpoints.saveIfDue(frames);
    }
  }

  private void save() {
    if (diskFull) {
      throw new BadInputException("The disk is full.");
    }
    saves.add(seconds);
    seconds += secondsASave;
  }
}
