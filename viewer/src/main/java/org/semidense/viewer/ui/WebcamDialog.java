package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.semidense.viewer.backend.Webcam;

/** Asks which camera to open, and at what size and rate. */
final class WebcamDialog implements Dialog {
  private static final String AUTOMATIC = "Automatic";

  private final Workspace workspace;
  private CompletableFuture<List<Webcam>> search;
  private boolean waiting = true;
  private int device;
  private Webcam.@Nullable Mode mode;

  WebcamDialog(Workspace workspace) {
    this.workspace = workspace;
    search = Dialog.inBackground(workspace.backend::webcams);
  }

  @Override
  public String title() {
    return "Open a webcam";
  }

  @Override
  public boolean isWaiting() {
    return waiting;
  }

  @Override
  public boolean draw() {
    ImGui.dummy(px(420), 0);
    waiting = !search.isDone();
    if (waiting) {
      Widgets.text(Theme.DIM, "Looking for cameras...");
      return Dialog.cancelButton();
    }
    List<Webcam> webcams;
    try {
      webcams = search.join();
    } catch (CompletionException e) {
      return drawNone(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
    if (webcams.isEmpty()) {
      return drawNone("No camera was found. Plug one in, and check that this program may use it.");
    }
    for (int i = 0; i < webcams.size(); i++) {
      if (ImGui.radioButton(webcams.get(i).name() + "##" + i, i == device)) {
        device = i;
        mode = null;
      }
    }
    drawModes(webcams.get(device));
    Widgets.wrapped(
        Theme.DIM,
        "A high rate helps more than a large image. To start, move the camera slowly sideways.");
    if (Widgets.toggle("Open", true, px(80))) {
      workspace.notices.dismissError();
      workspace.backend.openWebcam(webcams.get(device), mode);
      return true;
    }
    return Dialog.cancelButton();
  }

  private boolean drawNone(String reason) {
    Widgets.wrapped(Theme.WARNING, reason);
    if (ImGui.button("Look again")) {
      search = Dialog.inBackground(workspace.backend::webcams);
    }
    return Dialog.cancelButton();
  }

  private void drawModes(Webcam webcam) {
    Widgets.row("Size, rate");
    if (ImGui.beginCombo("##mode", mode == null ? AUTOMATIC : describe(mode))) {
      if (ImGui.selectable(AUTOMATIC, mode == null)) {
        mode = null;
      }
      for (Webcam.Mode offered : webcam.modes()) {
        if (ImGui.selectable(describe(offered), offered.equals(mode))) {
          mode = offered;
        }
      }
      ImGui.endCombo();
    }
  }

  private static String describe(Webcam.Mode mode) {
    return mode.width() + " x " + mode.height() + ", " + Widgets.number(mode.rate()) + " frames/s";
  }
}
