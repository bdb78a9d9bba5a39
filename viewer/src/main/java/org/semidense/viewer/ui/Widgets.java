package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.semidense.viewer.scene.ColourScale;
import org.semidense.viewer.scene.Palette;

/** Small controls that several panels share. Text is never taken as a format by Dear ImGui. */
final class Widgets {
  static final int NO_SCROLL = ImGuiWindowFlags.NoScrollbar | ImGuiWindowFlags.NoScrollWithMouse;

  private Widgets() {}

  /** Three significant digits. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    if (value != 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6)) {
      return String.format(Locale.ROOT, "%.1e", value);
    }
    return new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }

  static String fixed(int decimals, double... values) {
    return String.join(
        "   ",
        Arrays.stream(values)
            .mapToObj(value -> String.format(Locale.ROOT, "%." + decimals + "f", value))
            .toList());
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** An enum constant's name as a label. */
  static String label(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }

  static void text(int rgb, String text) {
    ImGui.pushStyleColor(ImGuiCol.Text, Theme.colour(rgb));
    ImGui.textUnformatted(text);
    ImGui.popStyleColor();
  }

  static void wrapped(int rgb, String text) {
    ImGui.pushTextWrapPos(0);
    text(rgb, text);
    ImGui.popTextWrapPos();
  }

  static void tooltip(String text) {
    ImGui.beginTooltip();
    ImGui.textUnformatted(text);
    ImGui.endTooltip();
  }

  /** Explains the last control while the pointer is on it. */
  static void hint(String text) {
    if (ImGui.isItemHovered() && !ImGui.isItemActive()) {
      tooltip(text);
    }
  }

  /** Starts a row with its name, and gives the next control the rest of it. */
  static void row(String name) {
    ImGui.alignTextToFramePadding();
    text(Theme.DIM, name);
    ImGui.sameLine(px(92));
    ImGui.setNextItemWidth(-1);
  }

  static void fact(String name, String value) {
    text(Theme.DIM, name);
    ImGui.sameLine(px(84));
    wrapped(Theme.TEXT, value);
  }

  static boolean toggle(String label, boolean chosen, float width) {
    Theme.pushChosen(chosen);
    boolean pressed = ImGui.button(label, width, 0);
    ImGui.popStyleColor(2);
    return pressed;
  }

  /** A row of buttons across the panel, of which one is down. Gives the one that is down now. */
  static <E extends Enum<E>> E choice(E current) {
    E[] all = current.getDeclaringClass().getEnumConstants();
    double text = Arrays.stream(all).mapToDouble(each -> ImGui.calcTextSizeX(label(each))).sum();
    double spare = (ImGui.getContentRegionAvailX() - px(2) * (all.length - 1) - text) / all.length;
    E chosen = current;
    ImGui.pushID(current.getDeclaringClass().getName());
    ImGui.pushStyleVar(ImGuiStyleVar.FramePadding, 0, ImGui.getStyle().getFramePaddingY());
    for (int i = 0; i < all.length; i++) {
      if (i > 0) {
        ImGui.sameLine(0, px(2));
      }
      float width = (float) Math.floor(ImGui.calcTextSizeX(label(all[i])) + spare);
      chosen = toggle(label(all[i]), all[i] == current, width) ? all[i] : chosen;
    }
    ImGui.popStyleVar();
    ImGui.popID();
    return chosen;
  }

  /** A dot of colour with its meaning. */
  static void key(int rgb, String meaning) {
    float x = ImGui.getCursorScreenPosX() + px(4);
    ImGui.dummy(px(8), ImGui.getTextLineHeight());
    ImGui.sameLine(0, px(5));
    ImGui.textUnformatted(meaning);
    float y = (ImGui.getItemRectMinY() + ImGui.getItemRectMaxY()) / 2;
    ImGui.getWindowDrawList().addCircleFilled(x, y, px(4), Theme.colour(rgb));
  }

  /** One line: what the colours measure, and the ramp between its lowest and highest values. */
  static void legend(String name, ColourScale scale) {
    boolean rising = scale.blue() < scale.red();
    String high = number(rising ? scale.red() : scale.blue());
    text(Theme.DIM, name);
    ImGui.sameLine();
    ImGui.textUnformatted(number(rising ? scale.blue() : scale.red()));
    ImGui.sameLine();
    float width =
        Math.max(px(20), ImGui.getContentRegionAvailX() - ImGui.calcTextSizeX(high) - px(8));
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY() + px(4);
    int steps = 6;
    for (int i = 0; i < steps; i++) {
      int left = Theme.colour(Palette.ramp((double) (rising ? i : steps - i) / steps));
      int right = Theme.colour(Palette.ramp((double) (rising ? i + 1 : steps - i - 1) / steps));
      ImGui.getWindowDrawList()
          .addRectFilledMultiColor(
              x + width * i / steps,
              y,
              x + width * (i + 1) / steps,
              y + px(8),
              left,
              right,
              right,
              left);
    }
    ImGui.dummy(width, ImGui.getTextLineHeight());
    ImGui.sameLine();
    ImGui.textUnformatted(high);
  }

  /** Fills a rectangle of the present window with a padded panel. */
  static void panel(String id, Rectangle box, int background, int flags, Runnable content) {
    ImGui.setCursorPos(box.x(), box.y());
    ImGui.pushStyleColor(ImGuiCol.ChildBg, background);
    boolean visible =
        ImGui.beginChild(
            id,
            Math.max(1, box.width()),
            Math.max(1, box.height()),
            false,
            flags | ImGuiWindowFlags.AlwaysUseWindowPadding);
    ImGui.popStyleColor();
    if (visible) {
      content.run();
    }
    ImGui.endChild();
  }

  /** A rounded panel that floats over the 3D view. */
  static void card(String id, Rectangle box, int flags, Runnable content) {
    ImGui.pushStyleVar(ImGuiStyleVar.ChildRounding, px(6));
    panel(id, box, Palette.abgr(Theme.PANEL, 0.96), flags, content);
    ImGui.popStyleVar();
  }

  static void tab(String name, Runnable content) {
    if (ImGui.beginTabItem(name)) {
      if (ImGui.beginChild("content")) {
        content.run();
      }
      ImGui.endChild();
      ImGui.endTabItem();
    }
  }
}
