package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.ImVec2;
import imgui.flag.ImGuiWindowFlags;
import java.util.ArrayDeque;
import java.util.Deque;
import org.semidense.viewer.backend.Notice;

/** Messages: the latest over the 3D view, and all of them in a tab. */
final class Notices {
  private static final long SHOWN_NANOS = 3_000_000_000L;
  private static final long NANOS_A_LETTER = 50_000_000;
  private static final int MOST_KEPT = 200;

  private final Deque<Notice> log = new ArrayDeque<>();
  private String error = "";
  private String info = "";
  private long infoSince;

  void add(Notice notice) {
    if (notice.kind() != Notice.Kind.PASSING) {
      log.addFirst(notice);
    }
    if (log.size() > MOST_KEPT) {
      log.removeLast();
    }
    if (notice.isError()) {
      error = notice.text();
    } else {
      info = notice.text();
      infoSince = System.nanoTime();
    }
  }

  /** Says whether there was one to dismiss. */
  boolean dismissError() {
    boolean shown = !error.isEmpty();
    error = "";
    return shown;
  }

  /** Whether a message on the screen has had its time. */
  boolean wantsFrame() {
    return !info.isEmpty()
        && System.nanoTime() - infoSince > SHOWN_NANOS + NANOS_A_LETTER * info.length();
  }

  /** Draws the latest messages upwards from the bottom of an area. */
  void drawOver(Rectangle area) {
    if (wantsFrame()) {
      info = "";
    }
    float bottom = area.y() + area.height();
    if (!error.isEmpty()) {
      Rectangle box = fitted(error, area, bottom, ImGui.getFrameHeightWithSpacing());
      Widgets.card(
          "error",
          box,
          Widgets.NO_SCROLL,
          () -> {
            Widgets.wrapped(Theme.BAD, error);
            if (ImGui.button("Dismiss")) {
              dismissError();
            }
          });
      bottom = box.y() - px(6);
    }
    if (!info.isEmpty()) {
      Widgets.card(
          "info",
          fitted(info, area, bottom, 0),
          ImGuiWindowFlags.NoInputs | Widgets.NO_SCROLL,
          () -> Widgets.wrapped(Theme.TEXT, info));
    }
  }

  private static Rectangle fitted(String text, Rectangle area, float bottom, float extraHeight) {
    float padding = 2 * ImGui.getStyle().getWindowPaddingX();
    ImVec2 size = ImGui.calcTextSize(text, false, Math.min(px(640), area.width() - padding));
    float width = Math.max(px(90), size.x + padding + 1);
    float height = size.y + 2 * ImGui.getStyle().getWindowPaddingY() + extraHeight;
    return new Rectangle(area.x() + (area.width() - width) / 2, bottom - height, width, height);
  }

  void drawLog() {
    if (log.isEmpty()) {
      Widgets.text(Theme.DIM, "No messages yet.");
    }
    for (Notice notice : log) {
      Widgets.wrapped(notice.isError() ? Theme.BAD : Theme.TEXT, notice.text());
      ImGui.separator();
    }
  }
}
