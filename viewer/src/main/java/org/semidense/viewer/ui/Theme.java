package org.semidense.viewer.ui;

import imgui.ImFontConfig;
import imgui.ImGui;
import imgui.ImGuiStyle;
import imgui.extension.implot.ImPlot;
import imgui.extension.implot.ImPlotStyle;
import imgui.flag.ImGuiCol;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.semidense.viewer.scene.Palette;

/** The font, the colours and the spacing. */
final class Theme {
  static final int TEXT = 0xdfe3ea;
  static final int DIM = 0x8f97a6;
  static final int ACCENT = 0x4d9bf5;
  static final int GOOD = 0x58c470;
  static final int WARNING = 0xf2b43c;
  static final int BAD = 0xff6b61;
  static final int BAR = 0x15181d;
  static final int PANEL = 0x1b1f26;
  static final int LINE = 0x2e343f;

  private static final int CONTROL = 0x2a303a;
  private static final int HOVERED = 0x38404e;
  private static final int CHOSEN = 0x2c5b94;
  private static final float FONT_SIZE = 15;
  private static final String FONT = "/com/formdev/flatlaf/fonts/roboto/Roboto-Regular.ttf";

  private Theme() {}

  /** A length given for a screen of ordinary density, in Dear ImGui's units. */
  static float px(double length) {
    return Math.round(length * ImGui.getFontSize() / FONT_SIZE);
  }

  static int colour(int rgb) {
    return Palette.abgr(rgb, 1);
  }

  /**
   * Sets everything up for a screen. Must be called between frames.
   *
   * @param pixelScale the screen's pixels in one of ordinary density
   * @param pixelsPerUnit the screen's pixels in one of the window's units: 2 on a Retina screen
   */
  static void apply(float pixelScale, float pixelsPerUnit) {
    loadFont(Math.round(FONT_SIZE * pixelScale));
    ImGui.getIO().setFontGlobalScale(1 / pixelsPerUnit);
    space(pixelScale / pixelsPerUnit);
    paint(TEXT, 1, ImGuiCol.Text);
    paint(DIM, 1, ImGuiCol.TextDisabled);
    paint(PANEL, 1, ImGuiCol.WindowBg, ImGuiCol.Tab);
    paint(0x222730, 1, ImGuiCol.PopupBg, ImGuiCol.TableHeaderBg);
    paint(BAR, 1, ImGuiCol.MenuBarBg, ImGuiCol.TitleBg, ImGuiCol.TitleBgActive);
    paint(
        LINE,
        1,
        ImGuiCol.Border,
        ImGuiCol.Separator,
        ImGuiCol.TableBorderLight,
        ImGuiCol.TableBorderStrong);
    paint(CONTROL, 1, ImGuiCol.FrameBg, ImGuiCol.Button);
    paint(
        HOVERED,
        1,
        ImGuiCol.FrameBgHovered,
        ImGuiCol.FrameBgActive,
        ImGuiCol.ButtonHovered,
        ImGuiCol.HeaderHovered,
        ImGuiCol.TabHovered,
        ImGuiCol.ScrollbarGrab);
    paint(
        CHOSEN,
        1,
        ImGuiCol.ButtonActive,
        ImGuiCol.Header,
        ImGuiCol.HeaderActive,
        ImGuiCol.TabActive,
        ImGuiCol.PlotHistogram,
        ImGuiCol.TextSelectedBg,
        ImGuiCol.SliderGrab);
    paint(ACCENT, 1, ImGuiCol.CheckMark, ImGuiCol.SliderGrabActive);
    paint(0, 0, ImGuiCol.ScrollbarBg, ImGuiCol.ChildBg);
    paint(0xffffff, 0.025, ImGuiCol.TableRowBgAlt);
    paint(0, 0.55, ImGuiCol.ModalWindowDimBg);
  }

  /** Makes the next buttons look pressed, until the caller pops two colours. */
  static void pushChosen(boolean chosen) {
    ImGui.pushStyleColor(ImGuiCol.Button, colour(chosen ? CHOSEN : CONTROL));
    ImGui.pushStyleColor(ImGuiCol.ButtonHovered, colour(chosen ? CHOSEN : HOVERED));
  }

  private static void loadFont(int pixels) {
    ImFontConfig config = new ImFontConfig();
    // The atlas then copies the bytes, which the collector is free to move.
    config.setFontDataOwnedByAtlas(false);
    config.setPixelSnapH(true);
    config.setRasterizerMultiply(1.15f);
    try (InputStream font = Theme.class.getResourceAsStream(FONT)) {
      ImGui.getIO().getFonts().clear();
      ImGui.getIO()
          .getFonts()
          .addFontFromMemoryTTF(
              Objects.requireNonNull(font, FONT).readAllBytes(), (float) pixels, config);
      ImGui.getIO().getFonts().build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      config.destroy();
    }
  }

  private static void space(float scale) {
    ImGuiStyle style = ImGui.getStyle();
    float two = Math.round(2 * scale);
    style.setWindowPadding(5 * two, 4 * two);
    style.setFramePadding(4 * two, 2 * two);
    style.setItemSpacing(4 * two, 3 * two);
    style.setItemInnerSpacing(3 * two, 2 * two);
    style.setCellPadding(2 * two, two);
    style.setScrollbarSize(5 * two);
    style.setGrabMinSize(5 * two);
    style.setWindowBorderSize(0);
    style.setFrameRounding(2 * two);
    style.setGrabRounding(2 * two);
    style.setTabRounding(2 * two);
    style.setPopupRounding(2 * two);
    style.setScrollbarRounding(2 * two);
    ImPlotStyle plots = ImPlot.getStyle();
    plots.setPlotPadding(two, two);
    plots.setLabelPadding(2 * two, two);
    plots.setPlotMinSize(two, two);

    plots.setPlotBorderSize(0);
    plots.setLineWeight(1.5f * scale);
  }

  private static void paint(int rgb, double alpha, int... parts) {
    for (int part : parts) {
      ImGui.getStyle().setColor(part, Palette.abgr(rgb, alpha));
    }
  }
}
