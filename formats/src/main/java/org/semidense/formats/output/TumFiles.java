package org.semidense.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.text.Numbers;

/** trajectory.txt and keyframes.txt: lines of {@code t tx ty tz qx qy qz qw}, by rising time. */
public final class TumFiles {
  private TumFiles() {}

  public static void writeFrames(MapPart part, int recording, Writer out) throws IOException {
    for (PosedFrame frame : part.frames()) {
      if (frame.recording() == recording) {
        out.write(line(frame.timestamp(), part.whole().worldFromFrame(frame)));
      }
    }
  }

  static void writeKeyframes(MapPart part, int recording, Writer out) throws IOException {
    List<Keyframe> keyframes = new ArrayList<>(part.keyframes());
    keyframes.sort(Comparator.comparingDouble(Keyframe::timestamp));
    for (Keyframe keyframe : keyframes) {
      if (keyframe.recording() == recording) {
        out.write(line(keyframe.timestamp(), keyframe.worldFromKeyframe().rigid()));
      }
    }
  }

  /** One line, with its end. */
  public static String line(double seconds, SE3 worldFromCamera) {
    Vec3 t = worldFromCamera.translation();
    SO3 q = worldFromCamera.rotation();
    StringBuilder line = new StringBuilder(Numbers.fixed(seconds, 6));
    for (double value : new double[] {t.x(), t.y(), t.z(), q.x(), q.y(), q.z(), q.w()}) {
      line.append(' ').append(Numbers.fixed(value, 9));
    }
    return line.append('\n').toString();
  }
}
