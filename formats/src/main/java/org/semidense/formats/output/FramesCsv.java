package org.semidense.formats.output;

import java.io.IOException;
import java.io.Writer;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.FrameReport;
import org.semidense.core.status.Trouble;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.text.Numbers;

/** frames.csv: a row for every frame of the last recording, whether or not it has a pose. */
final class FramesCsv {
  private FramesCsv() {}

  static void write(SavedMap saved, Writer out) throws IOException {
    out.write("t,map,keyframe,fx,quality,cause\n");
    for (FrameReport frame :
        FrameReport.of(saved.map(), saved.lastRecording(), saved.assessment())) {
      PosedFrame posed = frame.posed();
      String place =
          posed == null
              ? ","
              : saved.map().keyframe(posed.keyframe()).map() + "," + posed.keyframe();
      String fx = Numbers.fixed(saved.fx(frame), 3);
      String quality = Numbers.fixed(frame.quality(), 3);
      out.write(
          String.join(",", Numbers.fixed(frame.timestamp(), 6), place, fx, quality, cause(frame)));
      out.write('\n');
    }
  }

  private static String cause(FrameReport frame) {
    Trouble trouble = frame.trouble();
    if (trouble == null) {
      return frame.posed() == null ? "dropped" : "";
    }
    return trouble.cause().contains(",") ? '"' + trouble.cause() + '"' : trouble.cause();
  }
}
