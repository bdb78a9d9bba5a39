package org.semidense.formats.output;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.semidense.core.lie.Vec3;

/**
 * Capital letters and digits drawn as strokes, since AWT's fonts cannot be used beside a window.
 */
final class Lettering {
  /**
   * Each word is a character and its strokes, parted by bars. A stroke is a chain of points, each
   * an x from 0 to 4 and a y from 0, at the top, to 6.
   */
  private static final List<String> GLYPHS =
      List.of(
          """
          A0602204246|0444 B0333444536060030414233 C4130100105163645 D00063645413000
          E40000646|0333 F400006|0333 G41301001051636454323 H0006|4046|0343 I1030|2026|1636
          J4045361605 K0006|400346 L000646 M0600234046 N06004640 O100105163645413010
          P06003041423303 Q100105163645413010|2446 R06003041423303|2346
          S413010010213334445361605 T0040|2026 U000516364540 V002640 W0016223640 X0046|4006
          Y002340|2326 Z00400646 0100105163645413010 1112026|1636 201103041420646
          301103041423323|334445361605 436300444 5400003334445361605 630100105163645443303
          7004016 813020110304142331304051636454433 916364541301001021343 .2626 %4006|0101|4545
          ,2617 :2222|2626 -1333
          """
              .split("\\s", -1));

  private static final double ADVANCE = 4.9;
  private static final double NARROWING = 0.8;

  private Lettering() {}

  /** Writes from a top left corner, on a dark outline. Other characters are left blank. */
  static void write(Canvas canvas, String text, double left, double top, double height, int rgb) {
    double unit = height / 6;
    String capitals = text.toUpperCase(Locale.ROOT);
    for (boolean outline : new boolean[] {true, false}) {
      for (int i = 0; i < capitals.length(); i++) {
        Vec3 corner = new Vec3(left + i * ADVANCE * unit, top, 0);
        for (String stroke : strokes(capitals.substring(i, i + 1))) {
          for (int at = 2; at < stroke.length(); at += 2) {
            canvas.line(
                corner.plus(point(stroke, at - 2).times(unit)),
                corner.plus(point(stroke, at).times(unit)),
                outline ? 4 * unit : 0.8 * unit,
                outline ? Canvas.BACKGROUND : rgb);
          }
        }
      }
    }
  }

  private static List<String> strokes(String character) {
    return GLYPHS.stream()
        .filter(glyph -> glyph.startsWith(character))
        .flatMap(glyph -> Stream.of(glyph.substring(1).split("\\|", -1)))
        .toList();
  }

  private static Vec3 point(String stroke, int at) {
    return new Vec3(NARROWING * (stroke.charAt(at) - '0'), stroke.charAt(at + 1) - '0', 0);
  }
}
